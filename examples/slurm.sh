#!/usr/bin/env bash
# Runs an experiment as a Slurm job array, and merges the shards once all have succeeded.
#   bash slurm.sh EXPERIMENT SHARDS RESULT [sbatch options, such as --partition=short]
#SBATCH --cpus-per-task=2
#SBATCH --time=01:00:00
set -euo pipefail

case ${1:-} in
  shard) exec reperr run "$2" --shard "$SLURM_ARRAY_TASK_ID/$3" --out "$4/$SLURM_ARRAY_TASK_ID.reperr-shard" ;;
  merge) exec reperr merge "$2"/*.reperr-shard --out "$3" ;;
esac

refuse() { echo "$*" >&2; exit 2; }

[ $# -ge 3 ] || refuse "Usage: bash $0 EXPERIMENT SHARDS RESULT [sbatch options]"
experiment=$1 count=$2 result=$3
shift 3
[[ $count =~ ^[1-9][0-9]*$ ]] || refuse "SHARDS is \"$count\". Give a whole number, such as 64."
[ ! -d "$result" ] || refuse "$result: This is a folder. Name the file of the result."
[ ! "$result" -ef "$experiment" ] || refuse "$result: This is the experiment. Give the result another name."
command -v reperr > /dev/null || refuse "reperr is not on the PATH. Install it, or load its module."

# The array is for the shards alone, and sbatch takes it in several spellings.
array=${SBATCH_ARRAY_INX:-1-$count}
unset SBATCH_ARRAY_INX
memory=--mem=4G
[ -z "${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-}" ] || memory=
options=()
while [ $# -gt 0 ]; do
  case $1 in
    -a | --ar | --arr | --arra | --array)
      [ $# -ge 2 ] || refuse "$1 has no value. Give one, such as 1-$count%8."
      array=$2
      shift
      ;;
    --ar=* | --arr=* | --arra=* | --array=*) array=${1#*=} ;;
    -a*) array=${1#-a} ;;
    # Slurm refuses two ways of asking for memory, so the user's replaces the script's.
    --mem | --mem=* | --mem-p*) memory= options+=("$1") ;;
    *) options+=("$1") ;;
  esac
  shift
done
[[ ${array%\%*} == "1-$count" || ${array%\%*}/$count == 1/1 ]] ||
  refuse "The array $array is not the shards 1 to $count, which the merge needs. Give 1-$count, or 1-$count%8 for eight at a time."
[ -z "$memory" ] || options+=("$memory")

# What cannot run is refused here, and not by every job after its wait in the queue.
reperr run "$experiment" --shard "1/$count" --check >&2

# A new folder, so that no shard of an earlier run is merged.
folder=$(mktemp -d "$result.shards-XXXXXX") || refuse "$result: Nothing can be written beside it. Choose another place."
shards=$(sbatch --parsable --job-name=reperr "${options[@]+"${options[@]}"}" --array="$array" \
  "$0" shard "$experiment" "$count" "$folder") || { status=$?; rmdir "$folder"; exit $status; }
# The last --dependency holds, so the merge waits for the array whatever the options say.
sbatch --parsable --job-name=reperr-merge "${options[@]+"${options[@]}"}" \
  --dependency="afterok:${shards%%;*}" --kill-on-invalid-dep=yes \
  "$0" merge "$folder" "$result"
