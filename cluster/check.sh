#!/bin/bash
# Runs the small suite as a job array of three shards, and holds the merged rows to those of one plain run:
#
#     cluster/check.sh PATH/TO/hybrid
#
# It submits to whichever Slurm `sbatch` reaches; cluster/local-slurm.sh provides one.
set -euo pipefail

HYBRID=$(realpath "${1:?usage: cluster/check.sh PATH/TO/hybrid}")
export HYBRID
cd "$(dirname "$0")/.."
folder=$PWD/artifacts/slurm-check
rm -rf "$folder"
mkdir -p "$folder"
limits=(--iterations 2 --time-limit 120)

sbatch --wait --array=1-3 --time=15 --output="$folder/task-%a.log" cluster/bench.sbatch 3 suites/small.csv "$folder" "${limits[@]}" \
    || { cat "$folder"/task-*.log >&2; exit 1; }
"$HYBRID" bench suites/small.csv --out "$folder/whole.csv" "${limits[@]}" 2>"$folder/whole.log"

# The columns up to stop_reason; those after it hold times and hardware.
rows() { tail --quiet --lines=+2 "$@" | cut -d, -f1-17 | sort; }
diff <(rows "$folder"/shard-*.csv) <(rows "$folder/whole.csv")

plans=$(rows "$folder"/shard-*.csv | grep -cE ',(optimal|feasible),')
cases=$(($(wc -l <suites/small.csv) - 1))
[[ $plans -eq $cases ]] || { echo "Only $plans of $cases cases have a plan." >&2; exit 1; }
"$HYBRID" summarize "$folder"/shard-*.csv >"$folder/summary.md"
echo "Three Slurm tasks gave the same $plans rows as one run."
