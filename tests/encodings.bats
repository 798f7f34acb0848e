# Byte order marks, wide text, line ends, and formats that are not text.

load helpers

@test "formats that are not text are refused by name" {
    fails 'zip' < <(printf 'PK\3\4\24\0')
    said xlsx --raw
    fails 'Parquet' < <(printf 'PAR1\25\4')
    fails 'xls' < <(printf '\320\317\21\340\241\261\32\341')
    fails 'no byte order mark' < <(printf 'n\0a\0m\0e\0\n\0')
    fails 'no byte order mark' < <(printf '\0n\0a\0m\0e\0\n')
    fails 'no byte order mark' < <(printf '1\0\n\0002\0\n\0003\0\n\0')
    fails 'no byte order mark' < <(printf 'a\0003\4>\4\n\0b\0@\4>\4\n\0c\0004\4>\4\n\0')
    echo a >f
    fails 'tar archive' < <(tar cf - f)
    turns 'PK\3\4\n' 'PK\3\4\n' --raw
}

@test "databases, data sets and other containers are refused by name" {
    local name bytes
    while read -r name bytes; do
        takes_turn 3 || continue
        # shellcheck disable=SC2059
        fails "$name" < <(printf -- "$bytes")
    done <<'END'
lzip LZIP\1\14
lzop \211LZO\0\r\n
brotli \316\262\317\201\204\1\0
snappy \377\6\0\0sNaPpY
zlib x\234\3\0\0\0\0\1
lzma Z\0\0\200\0\377\377\377\377\377\377\377\377\0
rar Rar!\32\7\1\0
deb !<arch>\ndebian-binary   1
cpio 070701000a\0
SQLite SQLite format 3\0
DuckDB 12345678DUCK@\0\0\0
Arrow ARROW1\0\0
Avro Obj\1\4\26
ORC ORC\21\0\0
HDF5 \211HDF\r\n\32\n
NetCDF CDF\1\0\0
NumPy \223NUMPY\1
RDS X\n\0\0\0\3
RData RDX3\nX\n\0
SPSS $FL2@(#) IBM
Stata <stata_dta><header><release>
Stata r\2\1\0\5\0
SAS \0\0\0\0\0\0\0\0\0\0\0\0\302\352\201\140\263
MATLAB MATLAB 5.0 MAT-file \0\1IM
pickle \200\4\225
BAM BAM\1\0
BCF BCF\2\2\0
CRAM CRAM\3\0
PDF %%PDF-1.7\n%%\342
pcap \324\303\262\241\2\0
pcap \n\r\r\n\34\0\0\0M<+\32
journalctl LPKSHHRH\0
evtx ElfFile\0
END
    needs gzip
    fails 'RDS' < <(printf 'X\n\0\0\0\3' | gzip)
}

@test "wide text with no byte order mark is refused in any script" {
    needs iconv
    local text encoding
    for text in 'да\n' 'привет\nмир\nдом\n' 'νερό\r\nψωμί' 'سلام\nباب\n' '北京\n上海\n广州\n' 'あい\nうえ\n' \
        '서울\n부산\n' 'ਪਾਣੀ\nਰੋਟੀ\n' 'имя,год\nИван,5\n' 'здравствуйте'; do
        takes_turn 4 || continue
        for encoding in UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
            printf '%b' "$text" | iconv -f UTF-8 -t $encoding >f
            fails "this is $encoding with no byte order mark" f
        done
        printf '%b' "$text" | iconv -f UTF-8 -t UTF-16LE >f
        fails 'this is UTF-16LE' --csv f
    done
}

@test "UTF-16 and UTF-32 come out as UTF-8" {
    turns '\377\376a\0\351\0\254\40\75\330\0\336\r\0\n\0b\0' 'a\303\251\342\202\254\360\237\230\200\r\nb\r\n' -I
    turns '\376\377\0a\1\n\0\n' 'a\304\212\n' -k 1 -n 1
    turns '\377\376\0\0a\0\0\0' 'a\n'
    turns '\0\0\376\377\0\1\366\0' '\360\237\230\200\n'
    turns '\377\376\377\376a\0' 'a\n'
    turns '\377\376' ''
    fails 'line 2: the UTF-16LE text has an invalid character' < <(printf '\377\376\n\0\75\330a\0')
    fails 'ends in the middle' < <(printf '\377\376a\0b')
    needs iconv
    count 100000 | sed $'s/$/\360\237\230\200/' >plain
    { printf '\376\377' && iconv -f UTF-8 -t UTF-16BE plain; } | deal -I | cmp - plain
}

BOM='\357\273\277'

@test "a UTF-8 BOM starts the output, and is in no record" {
    turns "${BOM}a\\nb\\n" "${BOM}1\\ta\\n2\\tb\\n" -N -I
    turns "$BOM"'"a\nb",c\n1,2\n' "$BOM"'"a\nb",c\n1,2\n' --csv -k 1 -n 1
    turns "${BOM}a\\n" "1\\t${BOM}a\\n" -N --raw
    echo x >plain
    gives 'x\na\n' -I plain input
    gives "${BOM}a\\na\\n" -I input input
}

@test "LF, CRLF, both, and CR alone" {
    turns 'a\r\nb' 'a\r\nb\r\n' -I
    turns 'a\r\nb\r' 'a\r\nb\r\n' -I
    turns 'a\r\nb\nc\r\n' '1\ta\r\n2\tb\n3\tc\r\n' -N -I
    turns 'a\rb\rc' '1\ta\r2\tb\r3\tc\r' -N -I
    turns '10%%\r99%%\rdone\nb\n' '1\t10%%\r99%%\rdone\n2\tb\n' -N -I
    turns 'a\rb\r' '1\ta\rb\r\n' -N --raw
    count 300000 | tr '\n' '\r' >f
    deal -s 1 -k 5 f | tr '\r' '\n' | cmp - <(count 300000 | deal -s 1 -k 5)
    echo >>f
    fails 'a line feed further on' -k 1 f
    printf 'a\r' >cr
    ends 0 deal -I cr - cr <<<b
    wrote 'a\rb\na\r'
    is "$(grep -c 'warning: .* CR alone' "$ERR")" 1
    fails 'some rows end in CR' --csv < <(printf 'a,b\r1,2\r\n3,4\r\n')
}

@test "line ends that change bring a warning, and for CSV the rows or an error" {
    printf 'a\rb\rc\n' >f
    warns CR -k 1 f
    cmp f "$OUT"
    printf 'a\r\nb\nc\r\n' >f
    quiet -k 1 f
    rows() { count 20000 | sed 's/$/,x/' | tr '\n' "$1"; }
    { printf 'a,b\r' && rows '\r' && rows '\n'; } >f
    fails CR --csv -k 1 f
    { printf 'a,b\n' && rows '\n' && rows '\r'; } >f
    fails CR --csv -k 1 f
    turns 'a,b\n1,"x\ry"\n' 'a,b\n1,"x\ry"\n' --csv
}

# arrives INPUT OUTPUT ARGUMENT...: the output comes while the pipe is still open.
arrives() {
    live -p 1 "${@:3}"
    printf '%b' "$1" >&8
    eventually wrote "$2"
    live_ends 0
}

@test "detection never delays a live stream's first record" {
    arrives '\n' '\n'
    arrives 'B\n' 'B\n'
    arrives 'a\r\n' 'a\r\n'
    arrives 'a\r' 'a\r'
    arrives '\0377\0376a\0\n\0' 'a\n'
    arrives 'a;b\n1;2\n' 'a;b\n1;2\n' --csv
    arrives 'a\n1\n' 'a\n1\n' --csv
}

@test "a signature or CRLF that arrives in pieces is still recognised" {
    gives "${BOM}1\\ta\\r\\n" -N < <(printf '\357' && sleep 0.1 && printf '\273\277a\r' && sleep 0.1 && printf '\n')
}
