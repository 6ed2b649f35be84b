#!/bin/bash
# Two demes on two ranks against the same on one, each rank with one thread. MPIEXEC names the launcher.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/measuring.sh

# run RANKS FOLDER ALGORITHM SECONDS
# auto's evaluations differ a hundredfold in cost, and its migrants arrive by the clock and change which it makes. With no
# migrants, both runs make the same ones.
run() {
  $MPIEXEC -n "$1" "$windfarm" run scenarios/horns-rev.yaml --algorithm "$3" --demes 2 --threads 1 --wall-time "$4s" --out "$2" \
    $([ "$3" != auto ] || echo --set model.topology=none) &>/dev/null
}

# rate FOLDER LAST: evaluations a second from a third of the way to that generation, by when compilation is over.
rate() {
  awk -F, -v last="$2" 'NR > 1 && $1 <= last / 3 { e0 = $2; t0 = $3 } NR > 1 && $1 <= last { e = $2; t = $3 }
    END { printf "%.0f", (e - e0) / (t - t0) }' "$1/history.csv"
}

echo "== Two ranks against one, in evaluations a second over the same generations"
for algorithm in nsga2 auto; do
  for turn in $(seq "${TURNS:-3}"); do
    one=$scratch/$algorithm-$turn-1 two=$scratch/$algorithm-$turn-2
    run 1 "$one" $algorithm 18
    run 2 "$two" $algorithm 10
    generations=$(key generations "$two/summary.json")
    last=$(printf '%s\n' "$generations" "$(key generations "$one/summary.json")" | sort -n | sed -n 1p)
    each() { ratio "$2 * $(column "$1" "$two/ranks.csv" | tail -1)" "$generations"; }
    printf '%-6s %s×; %s MB a rank; waiting %s s; in a generation of %s ms, %s bytes and %s µs for messages\n' \
      $algorithm "$(ratio "$(rate "$two" "$last")" "$(rate "$one" "$last")" 2)" \
      "$(column peak_memory_mb "$two/ranks.csv" | sort -n | tail -1)" "$(column waiting_seconds "$two/ranks.csv" | xargs)" \
      "$(ratio 10000 "$generations")" "$(each bytes_sent 1)" "$(each communication_seconds 1e6)"
  done
done
