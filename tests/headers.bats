# -H and --header, by count and by prefix.

load helpers

@test "a header is written once, first, and never sampled" {
    turns 'h\n1\n' 'h\n1\n' -H -k 5
    turns 'h\n1\n' 'h\n' -H -k 0
    turns 'h' 'h\n' -H -k 5
    turns 'h\ni\n1\n' 'h\ni\n1\t1\n' --header=2 -N
    turns '' '' -H
    printf 'h\n1\n' >a
    printf '\357\273\277h\r\n2\r\n' >b
    : >empty
    gives 'h\n1\n2\r\n' -H -I -k 2 -n 2 empty a empty b
}

@test "headers that differ are an error that names both files" {
    printf 'id\n1\n' >a
    printf 'ID\n2\n' >b
    fails "b: its header differs from that of a: 'ID\\n', not 'id\\n'" -H a b
}

@test "a header longer than the look-ahead is read whole" {
    { count 70000 | paste -s -d ';' - && printf '1;"a\nb"\n'; } >f
    deal --csv -k 1 -n 1 f | cmp - f
}

@test "--header=PREFIX keeps the leading lines, and the last names the fields" {
    turns '#a\n#b\n1\n#c\n' '#a\n#b\n' --header='#' -k 0
    turns '1\n#c\n' '' --header='#' -k 0
    turns '#a\n#b' '#a\n#b\n' --header='#' -k 1
    local name
    for name in x '#x'; do
        turns '## note\n#x\ty\n0\t1\n1\t0\n' '## note\n#x\ty\n1\t0\n' --header='#' -k 2 -w "$name"
    done
    turns '// x y\n1 0\n0 1\n' '// x y\n0 1\n' --header=// -k 2 -w y
    turns '# "note, a\n#b\nx;y\n0;1\n1;0\n' '# "note, a\n#b\nx;y\n1;0\n' --csv --header='#' -k 2 -w x
    printf '#h\n1\n' >f
    gives '#h\n1\n1\n' --header='#' f f
    echo 2 >bare
    gives '#h\n1\n2\n' --header='#' -I /dev/null f bare
    fails 'f: it has a header, but bare' --header='#' bare f
    refuses --header --header=REM
    refuses --header --header=
}

@test "bcftools reads a sample and a split of VCF" {
    needs bcftools bgzip
    {
        printf '%s\n' '##fileformat=VCFv4.2' '##contig=<ID=a>' '##contig=<ID=b>'
        printf '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n'
        count 100 | awk '{ printf "%s\t%d\t.\tA\tC\t%d\t.\t.\n", ($1 > 90 ? "b" : "a"), $1, $1 }'
    } | bgzip >in.vcf.gz
    deal --header='#' -k 3 -g CHROM -w QUAL -I in.vcf.gz >out.vcf
    is "$(bcftools view -H out.vcf | cut -f 1 | tally)" 'a=3 b=3'
    deal --header='#' --split x=30,y -I -o '{}.vcf' < <(cat in.vcf.gz)
    is "$(bcftools view -H x.vcf | lines) $(bcftools view -H y.vcf | lines)" '30 70'
}

@test "samtools reads a sample of SAM, with mates together" {
    needs samtools
    {
        printf '@HD\tVN:1.6\n@SQ\tSN:a\tLN:999\n@CO\ta comment\n'
        count 100 | awk '{ printf "r%d\t0\ta\t%d\t60\t4M\t*\t0\t0\tACGT\t@@II\n", ($1 - 1) / 2, $1 }'
    } >in.sam
    samtools view -h in.sam | deal --header=@ -k 7 -c 1 -I >out.sam
    is "$(samtools view -c out.sam)" 14
    is "$(samtools view out.sam | cut -f 1 | uniq | lines)" 7
}

@test "a label or a doubled prefix before the names shifts no column" {
    turns '#Fields: day ip\n1 a\n1 b\n' '#Fields: day ip\n1\t1 a\n1\t1 b\n' --header='#' -g ip -k 1 -I --stands-for
    turns '#fields\tday\tip\n1\ta\n1\tb\n' '#fields\tday\tip\n1\ta\n1\tb\n' --header='#' -g ip -k 1 -I
    turns '## day ip\n1 a\n1 b\n' '## day ip\n1 a\n1 b\n' --header='#' -g ip -k 1 -I
}

@test "Zeek's fields are named by its #fields line, not its #types" {
    local header='#fields\tts\tproto\n#types\ttime\tenum\n'
    turns "${header}1\ttcp\n2\tudp\n" "${header}1\ttcp\n2\tudp\n" --header='#' -g proto -k 1 -I
}

# iis DATE ROW...
iis() {
    printf '#Software: IIS 10.0\r\n#Version: 1.0\r\n#Date: %s 00:00:00\r\n#Fields: date s-ip sc-status\r\n' "$1"
    printf '%s\r\n' "${@:2}"
}

@test "the block that IIS repeats is no record, but a row that starts with # is" {
    { iis 2026-01-01 '1 a 200' '#2 a 500' && iis 2026-01-02 '3 b 200' '#Remark: restarted'; } >f
    iis 2026-01-01 '1 a 200' '#2 a 500' '3 b 200' >expected
    ends 0 deal --header='#' -k 9 -n 3 -I f
    cmp expected "$OUT"
    ends 0 deal --header='#' -k 9 -g sc-status -I < <(cat f)
    cmp expected "$OUT"
    said_nothing
    deal --header='#' --seek -k 3 -I f | cmp - expected
}

zeek() {
    printf '#separator \\x09\n#path\tconn\n#open\t%s\n#fields\tts\tproto\n#types\ttime\tenum\n' "$1"
    printf '%s\t%s\n' "${@:2}" '#close' "$1"
}

@test "naming a field of an IIS or Zeek log without its header brings the right advice" {
    iis 2026-01-01 '1 a 200' >f
    ends 2 deal -k 1 -g sc-status f
    said "use --header='#'"
    ends 1 deal -H -k 1 -g sc-status f
    said "use --header='#'"
    zeek monday 1 tcp >f
    ends 2 deal -k 1 -g proto f
    said "use --header='#'"
}

@test "Zeek's #close is no record, and files may differ in all but their fields" {
    zeek monday 1 tcp 2 udp >a
    zeek tuesday 3 tcp >b
    zeek monday 1 tcp 2 udp 3 tcp | sed '$d' >expected
    ends 0 deal --header='#' -k 9 -g proto -I a b
    cmp expected "$OUT"
    said_nothing
    cat a b | deal --header='#' -I | cmp - expected
}

@test "a blank line among the directives does not end the header" {
    local header='#Software: IIS\r\n#Version: 1.0\r\n\r\n#Fields: date status\r\n'
    turns "${header}1 200\r\n" "${header}1 200\r\n" --header='#' -k 1 -n 1 -g status
    turns '#Date: today\n\n1\n' '#Date: today\n1\t\n2\t1\n' --header='#' -N -I
}

@test "joined VCF files may differ in their ## lines, but not in their samples" {
    local first='##fileDate=1\n#CHROM\tPOS\tann\n1\t5\t0\n'
    turns "$first"'##fileDate=2\n#CHROM\tPOS\tann\n2\t6\t1\n' "$first"'2\t6\t1\n' --header='#' -I
    printf '%b' "$first" '##fileDate=2\n#CHROM\tPOS\tbob\n2\t6\t1\n' >f
    fails 'f: line 5: the fields change here' --header='#' -k 1 f
}

@test "fields that change are an error" {
    { iis 2026-01-01 '1 a 200' && iis 2026-01-02 '2 200' | sed 's/ s-ip//'; } >f
    fails 'f: line 9: the fields change here' --header='#' -k 1 f
    zeek monday 1 tcp >a
    zeek monday 1 tcp | sed 's/proto/port/' >b
    fails 'b: its header differs' --header='#' -k 1 a b
    fails 'line 11: the fields change' --header='#' -k 1 < <(cat a b)
}

@test "a header that comes again shifts no pick, wherever the blocks end" {
    local design
    count 150000 | awk 'BEGIN { print "##note\n#n\tg" } { print $1 "\t" $1 % 3 }' >clean
    awk '{ print } NR % 9973 == 0 { print "##note\n#n\tg" }' clean >f
    for design in '-k 9' '-k 40000' '-p 0.001' '-k 2 -g g' '--split 3'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086 # a list of words
        set -- -s 1 -N --header='#' $design
        deal "$@" -j 3 f | cmp - <(deal "$@" clean)
    done
}

@test "a line of prose that each entry has is a record, though the header has it too" {
    printf '# Time: %d\n# Schema: shop\nSELECT 1;\n' 1 2 >f
    deal --header='#' -I f | cmp - f
}

@test "a directive after a byte-order mark is no record where files were joined" {
    { printf '\357\273\277' && iis 2026-01-01 '1 a 200'; } >f
    cat f f | deal --header='#' -I | cmp - <(cat f && printf '1 a 200\r\n')
}

@test "shards of logs that differ only in their dates merge, in either order" {
    iis 2026-01-01 '1 a 200' >a
    iis 2026-01-02 '2 b 500' >b
    deal --header='#' -k 5 --shard a a >a.part
    deal --header='#' -k 5 --shard b b >b.part
    deal --header='#' -I a b | sort >expected
    deal --merge a.part b.part | sort | cmp - expected
    deal --merge b.part a.part | sort | cmp - expected
    sed s/s-ip/c-ip/ b | deal --header='#' -k 5 --shard b >b.part
    fails "header of shard 'b' differs" --merge a.part b.part
}

@test "a directive may name fields that commas part" {
    printf '#Fields: date-time,id\n2026-01-01,7\n2026-01-01,8\n' >f
    [ "$(deal --header='#' -d , -g date-time -k 1 f | wc -l)" -eq 2 ]
    warns 'in place of --csv' --header='#' --csv -k 1 f
    awk '{ print } NR == 1 { print "date-time,id" }' f >named
    quiet --header='#' --csv -k 1 named
}
