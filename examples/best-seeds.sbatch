#!/bin/bash
# The job of best-seeds as a Slurm array, one task for each shard. Submit it from a shared directory that
# holds best-seeds, with levelpipe on the PATH:
#
#   sbatch --wait best-seeds.sbatch level.yaml shards &&
#       ./best-seeds pick level.yaml shards/*.tsv > best.yaml
#
# Submitted again, it does only the shards that are missing, or are of another level or other settings.
# It takes the settings of best-seeds from the environment;
# --array must cover SEEDS / SHARD tasks.
#
#SBATCH --job-name=best-seeds
#SBATCH --array=0-99
#SBATCH --cpus-per-task=1
#SBATCH --mem=256M
#SBATCH --time=30
#SBATCH --requeue
set -euo pipefail

level=${1:?name a level} directory=${2:?name a directory for the shards}
result=$directory/${SLURM_ARRAY_TASK_ID:?submit this with sbatch}.tsv
stamp=$("$SLURM_SUBMIT_DIR/best-seeds" stamp "$level")
[[ ! -e $result || $(cut -f 2 "$result") != "$stamp" ]] || exit 0
mkdir -p "$directory"
"$SLURM_SUBMIT_DIR/best-seeds" shard "$level" "$SLURM_ARRAY_TASK_ID" >"$result.part"
mv "$result.part" "$result"
