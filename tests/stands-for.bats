# --stands-for, the number of records that each pick represents.

load helpers

@test "--stands-for is one over the chance" {
    stands() { deal -s 1 --stands-for "$@" f | cut -f 1 | sort -n -u | paste -s -d ' ' -; }
    printf '%s\t%s\t%s\n' a 1 p a 1 p a 2 q a 4 r b 2 s b 30 t b 0 t >f
    is "$(stands)" 1
    is "$(stands -k 99)" 1
    is "$(stands -k 3)" 2.333333333
    is "$(stands -k 14 -r)" 0.5
    is "$(stands -k 50%)" 1.75
    is "$(stands -k 2 -g 1)" '1.5 2'
    is "$(stands -k 8 -g 1 -r)" '0.375 0.5'
    is "$(stands -p 0.8)" 1.25
    is "$(stands --every 3)" 3
    is "$(stands --every 3 -g 1)" 3
    is "$(stands -k 2 --keep t)" '1 2.5'
    is "$(stands -k 2 -g 1 --proportional)" 3.5
    is "$(stands -k 2 -c 3)" 2.5
    is "$(stands -k 1 -c 3 -g 1)" '2 3'
    is "$(stands -p 0.8 -c 3)" 1.25
    is "$(stands -k 6 -w 2)" 1
    is "$(stands -k 5 -w 2 --proportional)" '1 2'
    is "$(stands -k 1000 -w 2 -r)" '0.001333333333 0.01 0.02 0.04'
    is "$(deal -k 1 -i 1-1e15 --stands-for | cut -f 1)" 1000000000000000
}

@test "--stands-for follows -N, and stays out of --rest" {
    turns 'a;b\n1;x\n2;y\n' 'record;stands_for;a;b\n1;1;1;x\n' --csv -k 0 --keep x -N --stands-for --rest r
    is "$(paste -s -d ' ' r)" 'record;a;b 2;2;y'
    refuses --seek -k 1 --stands-for --seek input
}

@test "--stands-for says how many records had no chance" {
    printf '%s %s %s\n' a 0 p a 0 p a 1 q a 2 r b 3 s b 3 s >f
    local design
    for design in '' -r --proportional '-g 1'; do
        # shellcheck disable=SC2086 # a list of words
        warns 'no pick stands for the 2 of 6 records' -k 2 -w 2 --stands-for $design f
    done
    quiet -k 2 -w 2 f
    warns 'no pick stands for their 2 records' -k 20% -g 1 --stands-for f
    warns 'no pick stands for their 2 records' -k 30% -g 1 -c 3 --stands-for f
}
