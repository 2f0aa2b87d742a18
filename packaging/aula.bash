# Bash completion for aula.
_aula() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices
  local reading="--formulation --afternoon-slot --encoding --column --week --recipe --around --help"
  local whose="--group --teacher --room"
  local searching="--output --time-limit --work-limit --threads --seed --json --quiet --pin
                   --costs --statistics --set $reading"
  COMPREPLY=()
  case $previous in
    --strategy) choices="two-phase single-phase components" ;;
    --symmetry) choices="none lectures all" ;;
    --engine) choices="lcg gecode" ;;
    --formulation) choices="UD1 UD2 UD3 UD4 UD5 avella" ;;
    --format) choices="html csv xlsx ics grid" ;;
    --to) choices="aula-1 sheets" ;;
    --preset) choices="quito sannio shiraz hacettepe" ;;
    *)
      if ((COMP_CWORD == 1)); then
        choices="init check answer solve repair move diff validate explain show free export inspect
                 convert generate --help --version"
      elif [[ $word == -* ]]; then
        case ${COMP_WORDS[1]} in
          solve)
            choices="--from --partial --strategy --symmetry --engine --check-reasons
                     --known-solution $searching" ;;
          repair) choices=$searching ;;
          move)
            choices="--lecture --day --time --room --swap --make-room --pin --time-limit --output
                     --costs --json $reading" ;;
          diff) choices="--json $whose $reading" ;;
          explain) choices="--lecture --json $reading" ;;
          show) choices="--no-costs $whose $reading" ;;
          free) choices="--day --time --until --weeks --json $reading" ;;
          export)
            choices="--output --format --term-start --term-end --time-zone --holiday --weekdays
                     --first-slot --slot-minutes --costs --no-costs $whose $reading" ;;
          check | validate | inspect) choices="--json $reading" ;;
          answer) choices="--as-0.2 $reading" ;;
          convert) choices="--output --to $reading" ;;
          generate) choices="--output --preset --courses --seed --help" ;;
        esac
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _aula aula
