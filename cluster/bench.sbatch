#!/bin/bash
#SBATCH --job-name=hybrid-bench
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --open-mode=append
#
# Each task of a Slurm job array runs one shard of a suite:
#
#     sbatch --array=1-20 --time=24:00:00 cluster/bench.sbatch 20 SUITE.csv FOLDER [options of hybrid bench]
#
# The number of shards is an argument, not the array's size, so that `--array=3,7` resumes those two shards.
# Set HYBRID to the command's path if it is not on PATH.
set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-SHARDS bench.sbatch SHARDS SUITE.csv FOLDER [options of hybrid bench]" >&2
    exit 2
fi

shards=$1 suite=$2 folder=$3
shift 3
mkdir -p "$folder"

# A node may show more cores than the task was given.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}
exec "${HYBRID:-hybrid}" bench "$suite" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --out "$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards.csv" "$@"
