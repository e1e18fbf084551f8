#!/usr/bin/env bash
# Runs an experiment as a Slurm job array, and merges the shards once all have succeeded.
#   bash slurm.sh EXPERIMENT SHARDS RESULT [sbatch options, such as --partition=short]
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=01:00:00
set -euo pipefail

case ${1:-} in
  shard)
    reperr run "$2" --shard "$SLURM_ARRAY_TASK_ID/$3" --threads "${SLURM_CPUS_PER_TASK:-1}" \
      --out "$4/$SLURM_ARRAY_TASK_ID.reperr-shard"
    ;;
  merge)
    reperr merge "$2"/*.reperr-shard --out "$3"
    ;;
  *)
    [ $# -ge 3 ] || { echo "Usage: bash $0 EXPERIMENT SHARDS RESULT [sbatch options]" >&2; exit 2; }
    experiment=$1 count=$2 result=$3
    shift 3
    # A new folder, so that no shard of an earlier run is merged.
    folder=$(mktemp -d "$result.shards-XXXXXX")
    array=$(sbatch --parsable --job-name=reperr --array="1-$count" "$@" "$0" shard "$experiment" "$count" "$folder")
    # The merge is one job, and waits for the array, whatever the options say of those.
    options=()
    for option; do [[ $option == --array=* ]] || options+=("$option"); done
    sbatch --parsable --job-name=reperr-merge ${options[@]+"${options[@]}"} \
      --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
      "$0" merge "$folder" "$result"
    ;;
esac
