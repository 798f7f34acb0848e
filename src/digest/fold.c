/* Three steps each give some kinds a name with more gaps. They take turns until none finds any:
 *
 *  1. Where many kinds are equal but for the word at one place, that word becomes a gap.
 *  2. Where many kinds are equal but for their weak words, or their rarest, those do too.
 *     In "order QXZKPL shipped to maria", no two kinds need differ in only one word.
 *  3. A kind that fits a folded kind joins it. This follows each of the others. */
#include "digest/fold.h"

#include "base/bits.h"
#include "data/sort.h"
#include "digest/counter.h"

/* How many values fold a word: as a rule, if it is weak or folding is tight, and if hardly any
 * other word would be left. */
enum { VALUES = 8, VALUES_FEW = 4, VALUES_IF_VAGUE = 64 };

/* Real logs need about five rounds. */
enum { ROUNDS_MAX = 12 };

/* The most words that step 2 folds at once. */
enum { RARE_MAX = 6 };

/* What is to become of a kind. It joins the kind with the index `target` after the words in `gaps`
 * have become gaps, so a kind that stays as it is has no gaps, and is its own target. */
struct move {
    uint64_t gaps;
    uint32_t target;
};

struct folding {
    struct catalogue *catalogue;
    bool is_tight;
    struct move *moves;
    struct counter words; /* For step 2: how many kinds have each word. */
};

/* A set of words that become gaps if that many kinds would then have the same name. */
struct proposal {
    uint64_t gaps;
    uint64_t outline; /* A hash of that name. */
    uint32_t kinds_needed;
};

/* A kind's words, with what is needed to hash its name quickly when some have become gaps. */
struct candidate {
    struct words words;
    uint64_t hashes[WORDS_MAX];
    uint64_t outline;  /* The sum of a term for each word. */
    size_t kept, gaps; /* As folded_count_words() counts them. */
    uint32_t values;
};

static uint64_t term_at(uint64_t hash, size_t place)
{
    hash = (hash + place * 0xc2b2ae3d27d4eb4fU) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 29;
}

static void words_of_kind(const struct catalogue *catalogue, size_t index, struct words *words)
{
    words_of_name(words, name_table_name(&catalogue->names, index));
    words->is_new = catalogue->baseline && catalogue->kinds[index].baseline == 0;
}

static void load(const struct folding *folding, size_t index, struct candidate *candidate)
{
    struct words *const words = &candidate->words;
    words_of_kind(folding->catalogue, index, words);
    candidate->outline = words->severity;
    candidate->values =
        folding->is_tight && words->severity < SEVERITY_FAILURE ? VALUES_FEW : VALUES;
    folded_count_words(words, &candidate->kept, &candidate->gaps);
    for (size_t i = 0; i < words->count; i++) {
        candidate->hashes[i] = word_hash(words->list[i]);
        candidate->outline += term_at(candidate->hashes[i], i);
    }
}

/* Returns the proposal of the words in `gaps`, which are not fixed. */
static struct proposal propose(const struct candidate *candidate, uint64_t gaps, uint32_t needed)
{
    struct proposal proposal = {gaps, candidate->outline, needed};
    size_t kept = candidate->kept;
    size_t gap_count = candidate->gaps;
    for (; gaps != 0; gaps &= gaps - 1) {
        const size_t i = bits_lowest(gaps);
        const struct word word = candidate->words.list[i];
        proposal.outline +=
            term_at(word_hash(folded_gap(word)), i) - term_at(candidate->hashes[i], i);
        kept -= word.class != WORD_GAP;
        gap_count += word.class == WORD_PLAIN;
    }
    /* A vague name must not hide what the baseline lacks, so new kinds get one of their own. */
    if (folded_is_vague(kept, gap_count)) {
        proposal.outline += candidate->words.is_new ? 0x9e3779b97f4a7c15U : 0;
        proposal.kinds_needed = MAX(needed, VALUES_IF_VAGUE);
    }
    return proposal;
}

typedef size_t proposer(const struct folding *folding, const struct candidate *candidate,
                        struct proposal proposals[WORDS_MAX]);

static size_t propose_each_word(const struct folding *folding, const struct candidate *candidate,
                                struct proposal proposals[WORDS_MAX])
{
    (void)folding;
    size_t count = 0;
    for (size_t i = 0; i < candidate->words.count; i++) {
        const enum word_class class = candidate->words.list[i].class;
        if (class < WORD_GAP)
            proposals[count++] = propose(candidate, UINT64_C(1) << i,
                                         class == WORD_WEAK ? VALUES_FEW : candidate->values);
    }
    return count;
}

/* Proposes all the weak words at once. The outline leaves them out, wherever they are. */
static size_t propose_weak_words(const struct candidate *candidate, struct proposal *proposal)
{
    *proposal = (struct proposal){0, candidate->words.severity + 1U, VALUES_FEW};
    size_t place = 0;
    for (size_t i = 0; i < candidate->words.count; i++) {
        const struct word word = candidate->words.list[i];
        if (word.class == WORD_WEAK)
            proposal->gaps |= UINT64_C(1) << i;
        else if (word.class != WORD_GAP || word.text.size == 0)
            proposal->outline -= term_at(candidate->hashes[i], place++);
    }
    return proposal->gaps != 0 &&
           !folded_is_vague(candidate->kept - bits_count(proposal->gaps), candidate->gaps);
}

/* Proposes the two rarest words, the three rarest, and so on. The kinds that share the outline must
 * far outnumber those that have any one of the words. */
static size_t propose_rarest_words(const struct folding *folding, const struct candidate *candidate,
                                   struct proposal proposals[WORDS_MAX])
{
    const struct words *const words = &candidate->words;
    uint32_t kinds_with[WORDS_MAX];
    for (size_t i = 0; i < words->count; i++)
        kinds_with[i] = words->list[i].class < WORD_GAP
                            ? *counter_at(&folding->words, candidate->hashes[i])
                            : UINT32_MAX;
    size_t count = propose_weak_words(candidate, proposals);
    uint64_t gaps = 0;
    for (size_t taken = 1; taken <= MIN(RARE_MAX, words->count); taken++) {
        size_t rarest = 0;
        for (size_t i = 1; i < words->count; i++)
            rarest = kinds_with[i] < kinds_with[rarest] ? i : rarest;
        if (kinds_with[rarest] == UINT32_MAX || 2 * taken > words->count)
            break;
        gaps |= UINT64_C(1) << rarest;
        if (taken > 1)
            proposals[count++] =
                propose(candidate, gaps, MAX(kinds_with[rarest], 4) * candidate->values / 2);
        kinds_with[rarest] = UINT32_MAX;
    }
    return count;
}

/* Gives each kind the proposal of its own that most kinds share, if enough do. Returns false if no
 * kind has one. */
static bool vote(struct folding *folding, proposer *make_proposals)
{
    const struct name_table *const names = &folding->catalogue->names;
    size_t proposed = 0;
    struct candidate candidate;
    for (size_t i = 0; i < names->count; i++) {
        words_of_name(&candidate.words, name_table_name(names, i));
        proposed += candidate.words.count;
    }
    if (make_proposals == propose_rarest_words) {
        folding->words = counter_new(proposed);
        for (size_t i = 0; i < names->count; i++) {
            load(folding, i, &candidate);
            for (size_t word = 0; word < candidate.words.count; word++)
                ++*counter_at(&folding->words, candidate.hashes[word]);
        }
        proposed = MIN(proposed, RARE_MAX * names->count);
    }

    const struct counter outlines = counter_new(proposed);
    struct proposal proposals[WORDS_MAX];
    uint32_t most = 0;
    for (size_t i = 0; i < names->count; i++) {
        load(folding, i, &candidate);
        for (size_t n = make_proposals(folding, &candidate, proposals); n-- > 0;) {
            const uint32_t votes = ++*counter_at(&outlines, proposals[n].outline);
            most = votes >= proposals[n].kinds_needed ? MAX(most, votes) : most;
        }
    }
    for (size_t i = 0; most > 0 && i < names->count; i++) {
        load(folding, i, &candidate);
        folding->moves[i] = (struct move){0, (uint32_t)i};
        uint32_t best = 0;
        for (size_t n = make_proposals(folding, &candidate, proposals); n-- > 0;) {
            const uint32_t votes = *counter_at(&outlines, proposals[n].outline);
            if (votes >= proposals[n].kinds_needed && votes > best) {
                best = votes;
                folding->moves[i].gaps = proposals[n].gaps;
            }
        }
    }
    free(outlines.slots);
    free(folding->words.slots);
    folding->words.slots = NULL;
    return most > 0;
}

static bool join_folded(struct folding *folding)
{
    const struct catalogue *const catalogue = folding->catalogue;
    bool any = false;
    for (size_t i = 0; i < catalogue->names.count; i++) {
        struct words words;
        struct match match = {(uint32_t)i, 0};
        words_of_kind(catalogue, i, &words);
        any |= folded_match(&catalogue->folded, &catalogue->names, &words, &match);
        folding->moves[i] = (struct move){match.in_gaps, match.index};
    }
    return any;
}

/* Adds each kind's next name to `names`, and makes its target the index there. */
static void rename_kinds(const struct folding *folding, struct name_table *names)
{
    const struct catalogue *const catalogue = folding->catalogue;
    struct buffer name = {0};
    for (size_t i = 0; i < catalogue->names.count; i++) {
        struct move *const move = &folding->moves[i];
        struct span text = name_table_name(&catalogue->names, move->target);
        uint64_t hash = catalogue->names.entries[move->target].hash;
        if (move->target == i && move->gaps != 0) {
            struct words words;
            size_t kept;
            size_t gaps;
            words_of_kind(catalogue, i, &words);
            for (size_t word = 0; word < words.count; word++)
                words.list[word] =
                    move->gaps >> word & 1 ? folded_gap(words.list[word]) : words.list[word];
            folded_count_words(&words, &kept, &gaps);
            name.size = 0;
            buffer_push(&name,
                        (uint8_t)(words.severity |
                                  (words.is_new && folded_is_vague(kept, gaps) ? NAME_IS_NEW : 0)));
            words_append(words.list, words.count, &name);
            text = buffer_span(&name);
            hash = siphash(names->salt, text);
        }
        move->target = (uint32_t)name_table_find_hashed(names, text, hash);
    }
    buffer_free(&name);
}

/* Returns, for each new kind, the words that have been folded away in it. They are added from the
 * commonest, so that the counts of those are exact. */
static struct variety **gather_values(const struct folding *folding, size_t count)
{
    struct catalogue *const catalogue = folding->catalogue;
    struct variety **const varieties = memory_new(count, sizeof(struct variety *));
    struct row *const order = memory_new(catalogue->names.count, sizeof *order);
    size_t moving = 0;
    for (size_t i = 0; i < catalogue->names.count; i++)
        if (folding->moves[i].gaps != 0 && catalogue->kinds[i].count > 0)
            order[moving++] = (struct row){{UINT64_MAX - catalogue->kinds[i].count, i, 0}, i};
    sort_rows(order, moving, (struct row_order){{0, 1, 2}});
    for (const struct row *row = order; row < order + moving; row++) {
        const struct move move = folding->moves[row->payload];
        struct words words;
        words_of_name(&words, name_table_name(&catalogue->names, (size_t)row->payload));
        for (size_t i = 0; i < words.count; i++)
            if ((move.gaps >> i & 1) && words.list[i].class != WORD_GAP)
                variety_add(&varieties[move.target], words.list[i].text,
                            catalogue->kinds[row->payload].count);
    }
    free(order);
    return varieties;
}

static void move_kinds(const struct folding *folding)
{
    struct catalogue *const catalogue = folding->catalogue;
    struct name_table names = {.salt = catalogue->names.salt};
    rename_kinds(folding, &names);
    struct variety **const varieties = gather_values(folding, names.count);
    uint32_t *const moved = memory_new(catalogue->names.count, sizeof *moved);
    /* Names were added in the kinds' order, so no kind moves to a later place in the array. */
    for (size_t i = 0, placed = 0; i < catalogue->names.count; i++) {
        const size_t target = moved[i] = folding->moves[i].target;
        if (target < placed)
            catalogue_join(catalogue, &catalogue->kinds[target], &catalogue->kinds[i]);
        else if (placed++ != i)
            catalogue->kinds[target] = catalogue->kinds[i];
    }
    for (size_t i = 0; i < names.count; i++)
        variety_join(&catalogue->kinds[i].variety, varieties[i]);
    catalogue_renumber(catalogue, moved);
    free(moved);
    free(varieties);
    name_table_free(&catalogue->names);
    catalogue->names = names;
    folded_index(&catalogue->folded, &catalogue->names);
}

void fold_kinds(struct catalogue *catalogue, bool is_tight)
{
    struct folding folding = {catalogue, is_tight,
                              .moves = memory_new(catalogue->names.count, sizeof *folding.moves)};
    for (uint32_t round = 0; round < ROUNDS_MAX && (vote(&folding, propose_each_word) ||
                                                    vote(&folding, propose_rarest_words));
         round++) {
        move_kinds(&folding);
        if (join_folded(&folding))
            move_kinds(&folding);
    }
    catalogue->count_after_folding = catalogue->names.count;
    free(folding.moves);
}
