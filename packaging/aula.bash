# Bash completion for aula.
_aula() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
  local reading="--formulation --afternoon-slot --help"
  COMPREPLY=()
  case $previous in
    --strategy) choices="two-phase single-phase components" ;;
    --symmetry) choices="none lectures all" ;;
    --engine) choices="lcg gecode" ;;
    --formulation) choices="UD1 UD2 UD3 UD4 UD5 avella" ;;
    --preset) choices="quito sannio shiraz hacettepe" ;;
    *)
      if ((COMP_CWORD == 1)); then
        choices="solve validate inspect convert generate --help --version"
      elif [[ $word == -* ]]; then
        case ${COMP_WORDS[1]} in
          solve)
            choices="--output --time-limit --work-limit --threads --seed --json --quiet --strategy
                     --symmetry --engine --check-reasons --known-solution $reading" ;;
          validate | inspect) choices="--json $reading" ;;
          convert) choices="--output $reading" ;;
          generate) choices="--output --preset --courses --seed --help" ;;
        esac
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _aula aula
