#!/bin/bash
# Runs auto on the published problems with two ranks, and prints each seed's figure and their median.
#   CASE_SECONDS  search time a run (300; the free shape has twice that)
#   SEEDS         (1 2 3)
#   CASES         (all)
#   GECCO_2015    the folder with the competition's 0.xml to 4.xml, which are left out without it
set -euo pipefail
cd "$(dirname "$0")/.."
windfarm=${WINDFARM:-bin/windfarm} seconds=${CASE_SECONDS:-300} out=${OUT:-runs/records-$(date +%Y%m%d-%H%M%S)}
launch=(${MPIEXEC:+$MPIEXEC -n 2} "$windfarm")
cases=${CASES:-iea37-16 iea37-36 iea37-64 iea37-cs3 iea37-cs4 ${GECCO_2015:+gecco-0 gecco-1 gecco-2 gecco-3 gecco-4} horns-rev horns-rev-free-shape}

# figure SCENARIO KEY [--layout FILE]: a figure by the plain code, and only of a legal layout.
figure() {
  "$windfarm" evaluate "$1" --json "${@:3}" | awk -F'[:,] *' -v key="  \"$2\"" \
    '$1 == key { value = $2 } /^  "feasible": true/ { legal = 1 } END { print (legal ? value : "illegal") }'
}

# gain SCENARIO LAYOUT: per cent over the farm as built, on 360 directions.
gain() { awk "BEGIN { printf \"%+.3f%%\n\", 100 * ($(figure "$1" aep_1deg_gwh --layout "$2") / $(figure "$1" aep_1deg_gwh) - 1) }"; }

# row NAME FIGURE...
row() { printf '%-36s %-60s median %s\n' "$1" "${*:2}" "$(printf '%s\n' "${@:2}" | sort -g | sed -n "$(($# / 2))p")"; }

for case in $cases; do
  scenario=scenarios/$case.yaml time=$seconds runs=()
  [[ $case != gecco-* ]] || scenario=$GECCO_2015/${case#gecco-}.xml
  [[ $case != *free-shape ]] || time=$((2 * seconds))
  for seed in ${SEEDS:-1 2 3}; do
    runs+=("$out/$case-$seed")
    [ -f "${runs[-1]}/report.html" ] || "${launch[@]}" run "$scenario" --wall-time "${time}s" --seed "$seed" --out "${runs[-1]}" &>/dev/null
  done

  case $case in
    gecco-*) row "$case" $(for run in "${runs[@]}"; do printf '%.6e\n' "$(figure "$scenario" cost_of_energy --layout "$run/best.csv")"; done) ;;
    iea37-*) row "$case" $(for run in "${runs[@]}"; do printf '%.3f\n' "$(figure "$scenario" aep_gwh --layout "$run/best.csv")"; done) ;;
    horns-rev) row "$case" $(for run in "${runs[@]}"; do gain "$scenario" "$run/best.csv"; done) ;;
    *)
      for cable in 1000 20.5 15.9; do
        row "$case, to $cable km" $(for run in "${runs[@]}"; do
          gain "$scenario" "$run/layouts/$(awk -F, -v most=$cable 'NR > 1 && $3 <= most { print $1; exit }' "$run/front.csv").csv"
        done)
      done ;;
  esac
done
echo "The runs are in $out"
