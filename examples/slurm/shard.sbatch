#!/usr/bin/env bash
#SBATCH --job-name=wearline-shard
#SBATCH --requeue
#SBATCH --open-mode=append
# One shard. Its files appear whole or not at all, so a task that is killed can simply run again.
shards=$1 parts=$2
shift 2

echo "Shard $SLURM_ARRAY_TASK_ID of $shards on $SLURMD_NODENAME, attempt $((${SLURM_RESTART_COUNT:-0} + 1))"
wearline "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$parts/$SLURM_ARRAY_TASK_ID.csv"
status=$?

# A status above 128 is a signal. Wrong input (2) or data that cannot answer (3) would only fail again.
if ((status > 128 && ${SLURM_RESTART_COUNT:-0} < 3)); then
  # Not SLURM_JOB_ID, which for the last task names the whole array.
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit $status
