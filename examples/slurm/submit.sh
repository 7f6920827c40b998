#!/usr/bin/env bash
# Runs a predict or a plan as a Slurm job array, with a merge that waits for every shard:
#
#   submit.sh 8 units.csv predict fleet.csv --model model.json --threshold 20 --horizon 20
#
# Run it in a folder that all nodes share, with wearline on their PATH. It prints the ids of the array and of the merge.
# sbatch reads its other settings from the environment: SBATCH_PARTITION, SBATCH_TIMELIMIT and so on.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
shards=$1 out=$2
shift 2

parts=$(mktemp -d "$out.shards.XXXXXX")
array=$(sbatch --parsable --array="1-$shards" --output="$parts/%a.log" "$here/shard.sbatch" "$shards" "$parts" "$@")
merge=$(sbatch --parsable --dependency="afterok:${array%%;*}" --output="$parts/merge.log" "$here/merge.sbatch" "$parts" "$out")
echo "${array%%;*} ${merge%%;*}"
