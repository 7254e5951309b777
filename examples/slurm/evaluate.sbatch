#!/usr/bin/env bash
#SBATCH --job-name=bcialign
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=02:00:00
#SBATCH --requeue
#
# One shard of an evaluation per task of a job array. The arguments are those of `bcialign evaluate`:
#
#   job=$(sbatch --parsable evaluate.sbatch study.yaml --pipeline ea-rcsp-war --labelled 0,4,8 --repeats 30 --out results)
#   sbatch --dependency="afterok:$job" --wrap 'bcialign merge results'
#
# If tasks run out of time, submit the whole array again: finished shards end at once, and the others resume.
set -euo pipefail
exec bcialign evaluate "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --threads "${SLURM_CPUS_PER_TASK:-1}"
