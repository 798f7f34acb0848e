#compdef deal
# zsh completion for deal(1).

_arguments -s -S \
    '(-k --size)'{-k+,--size=}'[take K records or a share]:k: ' \
    '(-n --total)'{-n+,--total=}'[the input has N records, check that, use Method D]:n: ' \
    '--budget=[take records up to SIZE bytes, or up to FIELD=N]:size: ' \
    '(-p --prob)'{-p+,--prob=}'[stream each record with chance P]:p: ' \
    '--every=[stream every Nth record from a random start]:n: ' \
    '--split=[deal every record to one of PARTS, or of N folds]:parts: ' \
    '--window=[take K from each SPAN of time or records]:span: ' \
    '(-r --replace)'{-r,--replace}'[draw with replacement]' \
    '(-x --exact)'{-x,--exact}'[fail if there are fewer than K records]' \
    '(-s --seed)'{-s+,--seed=}'[make the run repeatable, on any machine]:text: ' \
    '(-w --weight)'{-w+,--weight=}'[make each draw in proportion to FIELD]:field: ' \
    '(-g --group)'{-g+,--group=}'[take K, or K%, from each distinct value]:fields: ' \
    '--kinds=-[take K from each kind of message]::field: ' \
    '--digest=-[summarise a log, with a count and an example of each kind]::field: ' \
    '*--baseline=[with --digest, show what differs from this good log]:file:_files' \
    '(-c --cluster)'{-c+,--cluster=}'[pick distinct values and keep all their records]:fields: ' \
    '--proportional[make chances proportional to weights or group sizes]' \
    '--stable[keep records in their parts of a split as the data grows]' \
    '--balance[even out the record counts of the parts of a split]' \
    '--keep=[also write every record that matches REGEX]:regex: ' \
    '--method=[choose the sampling method]:name:(z r pikk d a s floyd)' \
    '--seek[probe large files instead of reading them]' \
    '(-i --range)'{-i+,--range=}'[the integers from LO to HI]:lo-hi: ' \
    '--real=[real numbers from LO up to HI]:lo-hi: ' \
    '(-e --echo)'{-e,--echo}'[the operands themselves]' \
    '(--header)-H[keep a header of 1 or N records, or of lines with a prefix]' \
    '(-H)--header=-[keep a header of 1 or N records, or of lines with a prefix]::n: ' \
    '--csv[CSV rows, quoted line breaks and all]' \
    '(-d --delimiter)'{-d+,--delimiter=}'[the field separator]:char: ' \
    '--decimal=[the decimal mark of weights]:char:(. ,)' \
    '--negative=[count a negative weight by its size or as 0]:how:(abs skip)' \
    '(-L --lines)'{-L+,--lines=}'[N lines make a record]:n: ' \
    '--start=[a line that matches REGEX starts a record]:regex: ' \
    '--paragraphs[blank lines separate the records]' \
    '(-z --zero-terminated)'{-z,--zero-terminated}'[NUL ends a record]' \
    '--raw[no decompression, and no UTF-16, BOM or CR handling]' \
    '(-I --in-order)'{-I,--in-order}'[keep input order]' \
    '(-N --number)'{-N,--number}'[put a position before each record]' \
    '--stands-for[put before each record how many it stands for]' \
    '--json[with --digest, write JSON Lines for a program]' \
    '(-o --output)'{-o+,--output=}'[write FILE, replacing it only on success]:file:_files' \
    '--rest=[write the records that were not picked to FILE]:file:_files' \
    '(-v --verbose)'{-v,--verbose}'[report the seed, the counts and what was detected]' \
    '--progress[show progress on standard error]' \
    '(-j --jobs)'{-j+,--jobs=}'[use N threads]:n: ' \
    '(-m --memory)'{-m+,--memory=}'[hold at most SIZE]:size: ' \
    '--shard=[write a partial sample, to be merged]:id: ' \
    '--merge[read partial samples, and sample their union]' \
    '(-h --help)'{-h,--help}'[show this help]' \
    '(-V --version)'{-V,--version}'[show the version]' \
    '*:file:_files'
