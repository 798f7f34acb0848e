# -i, -e and --real, whose populations are not files.

load helpers

@test "-i covers its range, ends included" {
    gives '-2\n-1\n0\n1\n2\n' -i -2-2 -I
    gives '-5\n-4\n' -i -5--4 -I
    gives '999\n1000\n' -i 999-1k -I
    gives '7\0' -i 7-7 -z
    gives '1\t8\n2\t9\n' -i 8-9 -N -I
    gives '' -i 1-0
    gives '18446744073709551614\n18446744073709551615\n' -i 18446744073709551614-18446744073709551615 -I
    gives '-9223372036854775808\n' -i -9223372036854775808--9223372036854775808
}

@test "-i refuses what is no range" {
    refuses 'runs downwards' -i 5-1
    refuses 'runs downwards' -i 1--1
    refuses 'not a range' -i 5
    refuses 'not a range' -i 1-2.5
    refuses 'outside' -i 0-18446744073709551616
    refuses 'outside' -i -9223372036854775809-0
    refuses 'more than 2^64' -i -1-18446744073709551615
    refuses "'f' is given" -i 1-5 f
}

@test "a deck of 2^64 is dealt from without being built" {
    local all=0-18446744073709551615 how
    for how in '' -r '--method floyd' '--method z'; do
        # shellcheck disable=SC2086
        ends 0 deal -v -k 1000 -i $all $how
        is "$(sort -u "$OUT" | lines)" 1000
        said 'records: 18446744073709551616'
    done
    is "$( (deal -k 1e18 -I -i $all || :) | head -n 3 | lines)" 3
    is "$(deal -k 0.0000000000000001% -i $all | lines)" 18
    is "$(deal --every 9223372036854775808 -i $all | lines)" 2
    deal -s 1 -p 1e-18 -i $all | sort -cnu
    gives '' -p 1e-300 -i $all
    fails 'more than the limit' -k 100% -i $all
}

@test "a range too large to shuffle fails at once" {
    fails 'no room to shuffle' -i 0-18446744073709551615
    fails 'no room to shuffle' -r -k 1e18 -i 1-2
    fails 'split a smaller range' --split 2 -i 1-1000000000000000000
}

@test "-e takes its operands as they are" {
    gives 'a b\n\n-x\ntwo\nlines\n' -e -I 'a b' '' -- -x $'two\nlines'
    gives 'a\0' -ez a
    gives '' -e
    gives 'b 1\n' -e -w 2 'a 0' 'b 1'
    deal -s 1 -k 2 -e 1 2 3 4 5 | cmp - <(count 5 | deal -s 1 -k 2)
}

@test "--real stays inside its interval" {
    is "$(deal -k 50 --real 1-1.0000000000000002 | sort -u)" 1
    deal -k 1000 --real -1e-3--1e-4 | awk '$1 < -1e-3 || $1 >= -1e-4 { exit 1 } END { exit NR != 1000 }'
    refuses 'needs -k' --real 0-1
    refuses 'is empty' -k 1 --real 1-1
    refuses 'not a range' -k 1 --real 0-inf
    refuses 'range of a double' -k 1 --real 0-1e999
}
