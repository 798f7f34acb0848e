#!/bin/sh
# Tries every pair of options on a small table. Each must work, or be refused with both names.
set -u

for row in 1 2 3 4 5 6 7 8; do printf '%s\t%s\n' $row $((row % 2)); done >table
deal -k 4 --shard a table >shard
deal --budget 1=30 --shard a table >budgeted
set -- size=3 total=8 prob=0.5 every=2 replace exact seed=1 weight=1 group=2 cluster=1 method=pikk \
    seek range=1-8 real=0-1 echo header csv delimiter=tab lines=1 start=. zero-terminated raw \
    in-order number output=out rest=rest verbose progress jobs=2 memory=1M shard=b merge \
    split=2 window=4 kinds proportional keep=7 decimal=. stands-for \
    budget=1=30 digest baseline=table json balance stable negative=abs paragraphs

if [ $(($# + 2)) != "$(deal --help | grep -Ec '^  (-.,|   ) --')" ]; then
    echo 'the list of options here is out of date' >&2
    exit 1
fi

# try OPTION...: runs deal on an input that suits the options.
try() {
    input=table
    # A digest's budget is its size, and has no field.
    case " $* " in ' --budget=1=30 '*' --digest '*) shift && set -- --budget=1000 "$@" ;; esac
    case " $* " in *' --header '* | *' --csv '*) { printf 'a\tb\n' && cat table; } >titled && input=titled ;; esac
    case " $* " in *' --paragraphs '*) sed G $input >spaced && input=spaced ;; esac
    case " $* " in *' --zero-terminated '*) tr '\n' '\0' <$input >nuls && input=nuls ;; esac
    case " $* " in
    *' --merge '*'--budget='*) set -- "$@" budgeted ;;
    *' --merge '*) set -- "$@" shard ;;
    *' --range='* | *' --real='*) ;;
    *' --echo '*) for row in 1 2 3 4 5 6 7 8; do set -- "$@" "$(printf '%s\t1' $row)"; done ;;
    *) set -- "$@" $input ;;
    esac
    : >out
    { deal "$@" 2>said; echo $? >status; } | dd ibs=1 count=100000 of=wrote 2>/dev/null
    read -r status <status
    read -r message <said
}

pairs=0
for first; do
    shift
    for second; do
        more='' first=${first%'{}'}
        # Supply whatever the pair says that it needs.
        for _ in 1 2 3 4; do
            # shellcheck disable=SC2086
            try "--$first" "--$second" $more
            case $first$second:$message in
            output=*stable:*'needs --split'*) more="$more --split 1 -s 1" first='output=out{}' ;;
            *stable*:*'needs -k'* | *stable*:*'needs --split'*) more="$more --split 2" ;;
            *stable*:*'needs --csv'*) more="$more -c 1" ;;
            *'needs --digest'*) more="$more --digest" ;;
            *'needs -k'*--split*) case $second in balance) more="$more --split 2" ;; *) more="$more -k 3" ;; esac ;;
            *'needs -k'*) more="$more -k 3" ;;
            *'needs -w'*) case $first in cluster*) more="$more -g 2" ;; *) more="$more -w 1" ;; esac ;;
            *'needs -s'*) more="$more -s 1" ;;
            *'needs --split'*) case $first in size* | total* | exact | window* | keep* | rest* | output*) more="$more --proportional" ;; *) more="$more --split 2" ;; esac ;;
            *'needs -g'*) more="$more -g 2" ;;
            *'needs --csv'*) case $first$second in *cluster* | *prob* | *split*) more="$more -c 1" ;; *every* | *method*) more="$more --csv" ;; *) more="$more -w 1" ;; esac ;;
            *) break ;;
            esac
        done
        case $status:$message in
        0:* | 141:*) ;;
        2:*"--${first%%=*}"*"--${second%%=*}"* | 2:*"--${second%%=*}"*"--${first%%=*}"*) ;;
        *) echo "--$first --$second$more: status $status: $message" >&2 && pairs=failed ;;
        esac
        [ $pairs = failed ] || pairs=$((pairs + 1))
    done
done
echo "$pairs pairs"
[ $pairs != failed ]
