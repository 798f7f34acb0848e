# The C tests of tests/unit, and the quick form of tests/fuzz.

load helpers

unit() { "$DEAL_BUILD/build/unit" "$1"; }
fuzz() {
    local runs=$((${2:-100000} * ${DEAL_TEST_SCALE:-1}))
    in_full || runs=$((runs / 4))
    DEAL_FUZZ=$1 "$DEAL_BUILD/build/quick" "$runs"
}

@test "SHA-256 gives NIST's examples" { unit sha256; }
@test "ChaCha20 gives the RFC's example, with every kernel" { unit chacha; }
@test "SipHash gives the reference vectors" { unit siphash; }
@test "SipHash gives the same in vector lanes, whatever the lengths" { unit siphash-batch; }
@test "numbers drawn in bulk are those drawn one at a time" { unit rng-longs; }
@test "bounded integers reject what would bias them" { unit bounded; }
@test "log1p and expm1 are within 4 units in the last place" { unit real; }
@test "bit counts and wide products are exact" { unit bits; }
@test "wide division undoes multiplication" { unit divide; }
@test "parts are sized by largest remainder, as far as 2^64" { unit parts; }
@test "every arc of a spread is within two of its share of each part" { unit spread; }
@test "urns give the balls that a plain count does" { unit urns; }
@test "the heap gives the least key, and of those the least number" { unit heap; }
@test "the slot log agrees with a plain array at any budget" { unit slot-log; }
@test "decimals read back as they were written" { unit decimal; }
@test "shares round half up, as far as 2^64" { unit share; }
@test "the ends of a deck of 2^64 are numbered and printed right" { unit layout; }
@test "kernels count as a plain loop does, at every alignment and edge" { unit kernel-pass; }
@test "kernels find lines, fields and words as a plain loop does" { unit kernel-field; }
@test "CSV is scanned alike wherever a quote or a line break falls in a mask" { unit csv-offsets; }
@test "the limits of control groups are read right" { unit cgroup; }
@test "the limit on descriptors is read right" { unit descriptors; }
@test "only the first interrupt is deferred, and an ignored one stays ignored" { unit interrupts; }
@test "1,001 targets are committed together, and two for one file are refused" { unit targets; }
@test "tools start from any thread, with harmless options only" { needs gzip && unit tools; }
@test "a tool's variable is filtered, whatever it holds" { fuzz tool-environment; }
@test "radix sorts agree with qsort" { unit sort; }
@test "the sorter gives one answer at any budget" { unit sorter; }
@test "the shuffle follows its definition at any budget and thread count" { unit shuffle; }
@test "likely mistakes bring advice, and what resembles them does not" { unit hints; }
@test "lines that end in CR are told from a progress bar" { unit ending; }
@test "dialects and signatures do not depend on how much is shown" { fuzz detect 20000; }
@test "CSV kernels agree with a plain state machine" { fuzz csv; }
@test "random options give a sound job or a refusal" { fuzz options; }
@test "number parsers agree with strtold" { fuzz numbers; }
@test "shard lines carry any bytes and notice any change" { fuzz shard; }
@test "patterns match the lines that regexec alone would" { fuzz pattern 20000; }
@test "other dialects of pattern are noticed, and long lines are matched in one pass" { unit pattern; }
@test "money is read as several countries write it, and nothing else is" { unit weight; }
@test "a weight is what its digits say, under either decimal mark" { fuzz weight; }
@test "keys are found in JSON of any depth, and in logfmt" { unit property; }
@test "keys agree with a plain recursive reader" { fuzz key 5000; }
@test "a kind leaves out dates, paths, ids and user agents" { unit kind; }
@test "every word in the tables of log words does what its row says" { unit vocabulary; }
@test "kinds agree with a plain reading of the rule" { fuzz kind 50000; }
@test "a digest of any text adds up, keeps to its size and is safe to show" { fuzz digest 20000; }
@test "CRC-32 is the same with every kernel, at every length" { unit crc32; }
@test "every type of block inflates, and every length at every kind of distance" { unit gzip-blocks; }
@test "odd but legal codes inflate: one distance, none, and the longest" { unit gzip-codes; }
@test "gzip members may be empty, have any header field, and be padded" { unit gzip-members; }
@test "each way for a gzip stream to be wrong has its cause" { unit gzip-faults; }
@test "BGZF members are found only where they are plausible" { unit bgzf; }
@test "the gzip decoder agrees with a plain one, however its input and output are cut" { fuzz gzip 3000; }
@test "a reader with a line index leaves out most lines, and gives the right ones" { unit line-index; }
@test "codes are complete, within their limit, and otherwise the shortest" { unit code-lengths; }
@test "empty, random and repeated text deflates, with one distance, none, or limited codes" { unit deflate; }
@test "what is deflated inflates again, wherever it is cut" { fuzz deflate 400; }
@test "garbage after a bzip2 stream is noticed, wherever the end mark lies" { fuzz bzip2-tail 4000; }
