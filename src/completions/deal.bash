# shellcheck shell=bash
# bash completion for deal(1).

_deal() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices choice
    # bash splits --name=value into three words.
    if [[ $word == = ]]; then
        word=''
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    case $previous in
    --decimal) choices='. ,' ;;
    --negative) choices='abs skip' ;;
    --method) choices='z r pikk d a s floyd' ;;
    -o | --output | --rest | --baseline) return ;;
    -[knpswgcidLjm] | --size | --total | --prob | --every | --seed | --weight | --group | --cluster | \
        --range | --real | --delimiter | --lines | --start | --jobs | --memory | --shard | \
        --split | --window | --keep | --budget)
        # bash 3 has no compopt, and offers file names here.
        compopt +o default 2>/dev/null
        return 0
        ;;
    *)
        [[ $word == -* ]] || return 0
        choices='-k --size -n --total --budget -p --prob --every --split --window -r --replace -x --exact
            -s --seed -w --weight -g --group --kinds --digest
            --baseline -c --cluster --proportional --balance --stable
            --keep --method --seek
            -i --range --real -e --echo
            -H --header --csv -d --delimiter --decimal --negative -L --lines --start --paragraphs
            -z --zero-terminated --raw
            -I --in-order -N --number --stands-for --json -o --output --rest -v --verbose --progress
            -j --jobs -m --memory --shard --merge -h --help -V --version'
        ;;
    esac
    for choice in $choices; do
        if [[ $choice == "$word"* ]]; then COMPREPLY+=("$choice"); fi
    done
}

complete -o default -F _deal deal
