# -w and --decimal, with weights that are numbers or money.
# shellcheck disable=SC2016 # dollars are money here

load helpers

@test "weight 0 is never picked, and missing weights are counted once" {
    printf 'a\t0\nb\t\nc\tNA\nd\tn/a\ne\t1e-300\nf\t-0\n' >f
    ends 0 deal -w 2 -k 100% f
    wrote 'e\t1e-300\n'
    is "$(cat "$ERR")" 'deal: warning: 3 records have an empty or NA weight, which counts as 0'
    fails 'only 1 records with a weight above 0' -w 2 -k 2 -x f
}

@test "weights of very different sizes come out in their order" {
    turns '5e-324\n1e-300\n1\n1e300\n' '1e300\n1\n1e-300\n5e-324\n' -w 1 -s 1
}

@test "a bad weight is an error with file, line and value" {
    local entry
    for entry in '-1:is negative' 'inf:is infinite' '1e999:is out of the range' \
        '1e-999:is out of the range' '0x10:is not a number' '5kg:is not a number' '1,2,5:is not a number' \
        '(1,250.5):is negative' '1 25:is not a number'; do
        printf 'a\t1\nb\t%s\n' "${entry%:*}" >f
        fails "f: line 2: the weight '${entry%:*}' ${entry#*:}" -w 2 f
    done
    fails "line 4: the weight '1,250'" --csv -w w < <(printf 'n,w\n"a\nb",1\nc,"1,250"\n')
    fails 'line 2: ' --csv -w w < <(printf 'n,w\nc,12,5\nd,1\n')
    said comma
    fails 'use --csv' -d , -w 2 < <(printf 'a,1\n"b,c",2\n')
    fails 'use -H' -w 2 < <(printf 'name weight\n')
}

# weighs VALUE OPTION AMOUNT...: the last amount is that value, and the others are what settles it.
weighs() {
    { echo 'who;sum' && printf 'y;%s\n' "${@:3}" | sed '$s/^y/x/' && echo 'x;1'; } >f
    # shellcheck disable=SC2086
    ends 0 deal --csv -k 1 -g who -w sum -r --stands-for -s 1 $2 f
    # One draw stands for the total over its weight.
    is "$(awk -F ';' '$2 == "x" { print ($3 == "1" ? $1 - 1 : 1 / ($1 - 1)) }' "$OUT")" "$1"
}

@test "money is read as spreadsheets of several countries save it" {
    local amount
    for amount in '$1,234.50' '1.234,50 €' '1 234,50 €' $'1\302\240234,50\302\240€' $'1\342\200\257234,5' \
        "CHF 1'234.50" $'1\342\200\231234.50' '£1,234.50' 'R$ 1.234,50' '1234.5 USD' 'EUR1.234,50' '"1,234.50"'; do
        takes_turn 4 || continue
        echo "$amount"
        weighs 1234.5 '' "$amount"
    done
    weighs 12.5 '' 12,5
    weighs 1234 '' '1 234'
    weighs 1234 '' '$1,234'
    weighs 1234 '' '¥1,234'
    weighs 1.234 '' 1.234
}

@test "an earlier value or --decimal settles the mark, and doubt is an error" {
    weighs 1234 '' 0.5 1,234
    weighs 1.234 '' 0,5 1,234
    weighs 1234 --decimal=. 1,234
    weighs 1.234 --decimal=, 1,234
    weighs 1234 --decimal=, 1.234
    printf 'a 1,234\nb 0.5\n' >f
    fails --decimal -k 1 -w 2 f
    said 'line 1' 1,234
    printf 'a 0,5\nb 0.5\n' >f
    fails --decimal -k 1 -w 2 f
    said 'line 2'
    fails 0.5 -k 1 -w 2 --decimal=, f
    refuses --decimal -k 1 -w 2 --decimal=x
}

@test "the usual marks for no value are missing, and negative money is an error" {
    local amount
    printf '%s\n' NULL None NaN '#N/A' '\N' - NA 5 >f
    ends 0 deal -k 9 -w 1 f
    wrote '5\n'
    said '7 records'
    for amount in '(5.00)' '-$5' '$-5' '($5.00)' '-5,00 €'; do
        printf 'a\t%s\n' "$amount" >f
        fails negative -k 1 -w 2 f
    done
}

@test "a euro sign that is set apart does not say which mark is decimal" {
    fails 'could be read in two ways' -d '|' -w 1 -k 1 < <(echo '€ 1,859')
    turns '€1,859\n' '€1,859\n' -d '|' -w 1 -k 1
}

@test "a totals row brings a warning" {
    printf 'who,sum\na,1\nb,2\nTotal,3\n' >f
    warns total --csv -k 1 -w sum f
    warns total --csv -k 50% -w sum --rest rest f f
    printf 'who,sum\na,1\nb,2\nTotal Oil,7\n' >f
    quiet --csv -k 1 -w sum f
}

@test "points that seem to separate thousands bring a warning" {
    printf 'who;sum\na;1.234\nb;999\nc;12.500\n' >f
    warns --decimal=, --csv -k 1 -w sum f
    quiet --csv -k 1 -w sum --decimal=, f
    quiet --csv -k 1 -w sum --decimal=. f
    printf 'who;sum\na;1.234\nb;999\nc;12.5\n' >f
    quiet --csv -k 1 -w sum f
}

@test "--negative counts a credit by its size or as 0, however it is written" {
    local credit
    # shellcheck disable=SC2016 # dollars, and no variables
    for credit in -12.50 '(12.50)' 12.50- −12.50 '-$12.50' '($12.50)' '12,50 €-' '-1.250e1'; do
        printf '%s\t\n50\t\n' "$credit" >f
        is "$(deal -s 1 -k 50 -r -w 1 --negative=abs --stands-for f | cut -f 1 | sort -u | column 1)" '0.025 0.1'
        is "$(deal -k 2 -w 1 --negative=skip f | lines)" 1
        fails --negative -k 1 -w 1 f
    done
    refuses 'neither abs nor skip' -k 1 -w 1 --negative=zero
    refuses 'needs -w' -k 1 --negative=abs
}

@test "a lone point is a missing weight, as in VCF" {
    printf '#CHROM\tQUAL\n1\t.\n2\t30\n' >f
    warns 'empty or NA' --header='#' -w QUAL -k 2 f
    wrote '#CHROM\tQUAL\n2\t30\n'
}
