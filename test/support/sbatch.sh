#!/usr/bin/env bash
# A stand-in for Slurm's sbatch. It reads options as sbatch does, from the script, the environment and then its
# arguments; refuses two ways of asking for memory; notes the job in ./jobs; and runs it unless HOLD is set.
set -eu
declare -A given
take() {
  eval "set -- $(getopt -n sbatch -o +a:c:d:p: -l array:,cpus-per-task:,dependency:,partition:,job-name:,time:,mem:,mem-per-cpu:,parsable,kill-on-invalid-dep: -- "$@" || echo --bad)"
  while [ "$1" != -- ]; do
    case $1 in
      --parsable) shift; continue ;;
      -a) given[array]=$2 ;;
      -d) given[dependency]=$2 ;;
      *) given[${1#--}]=$2 ;;
    esac
    shift 2
  done
  rest=("${@:2}")
}
take "$@"
take $(sed -n 's/^#SBATCH //p' "${rest[0]}")
[ -z "${SBATCH_ARRAY_INX:-}" ] || given[array]=$SBATCH_ARRAY_INX
[ -z "${SBATCH_MEM_PER_CPU:-}" ] || given[mem-per-cpu]=$SBATCH_MEM_PER_CPU
take "$@"
if [ -n "${given[mem]:-}" ] && [ -n "${given[mem-per-cpu]:-}" ]; then
  echo 'sbatch: fatal: --mem, --mem-per-cpu, and --mem-per-gpu are mutually exclusive.' >&2
  exit 1
fi
for name in job-name array dependency mem mem-per-cpu; do
  [ -z "${given[$name]:-}" ] || printf '%s ' "$name=${given[$name]}"
done >> jobs
echo >> jobs
range=${given[array]:-1}
range=${range%\%*}
[ -n "${HOLD:-}" ] || for task in $(seq "${range%-*}" "${range#*-}"); do
  SLURM_ARRAY_TASK_ID=$task bash "${rest[@]}" >&2
done
echo '7;cluster'
