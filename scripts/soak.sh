#!/bin/sh
# Usage: soak.sh MINUTES [LAUNCHER...] PROGRAM
# Runs mixed islands with a checkpoint a minute. Fails if memory grows, or if checkpoints take 1% of the time.
set -eu
minutes=$1
shift
for program; do :; done
out=runs/soak-$(date +%Y%m%d-%H%M%S)

"$@" run "$(dirname "$0")/../jobs/horns-rev.yaml" --out "$out" --wall-time "${minutes}m" --set checkpoint.every=1m \
  --set 'model.islands=[auto, nsga2, hybrid5, v-cega]'

"$program" stats "$out" --csv --series | awk -F, -v seconds=$((minutes * 60)) '
  NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
  {
    rank = $1; third = int(3 * $column["wall_seconds"] / seconds); if (third > 2) third = 2
    sum[rank, third] += $column["memory_mb"]; count[rank, third]++
    share[rank] = $column["checkpoint_seconds"] / seconds; peak[rank] = $column["peak_memory_mb"]
  }
  END {
    for (rank in share) {
      middle = sum[rank, 1] / count[rank, 1]; last = sum[rank, 2] / count[rank, 2]
      printf "rank %d: %.0f MB in the middle third, %.0f MB in the last, peak %.0f MB; checkpoints %.3f%% of the time\n",
        rank, middle, last, peak[rank], 100 * share[rank]
      if (last > 1.1 * middle || share[rank] >= 0.01) failed = 1
    }
    exit failed
  }'
