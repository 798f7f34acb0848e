# For GNU make 3.81 and bmake. Each public target configures if need be and then
# runs make again, since bmake cannot reread an included file that it has made.

srcdir ?= .

all:

.SUFFIXES:

# The installed names, unless configure gives others.
PROGRAM = deal
SHARD_PAGE = deal-shard
FORMATS_PAGE = deal-formats
METHODS_PAGE = deal-methods

-include config.mk

# A step has a brief line and a full one, and V=1 chooses which is shown. Make echoes
# them itself, so that -s silences both.
BRIEF = $(BRIEF_$(V))
BRIEF_1 = @
FULL = $(FULL_$(V))
FULL_ = @
FULL_0 = @

COMPILE = $(CC) $(DEAL_CPPFLAGS) $(CPPFLAGS) $(CFLAGS) $(DEAL_CFLAGS)
LINK = $(CC) $(CFLAGS) $(DEAL_CFLAGS) $(LDFLAGS)

# Tells the scripts under tests/ where this build is and how it compiles.
SCRIPT = DEAL_BUILD="$$(pwd)" DEAL_CPPFLAGS='$(DEAL_CPPFLAGS)' DEAL_COMPILE='$(COMPILE)' \
    DEAL_LINK='$(LINK)' DEAL_LDLIBS='$(LDLIBS)' DEAL_FAIR_OBJECTS='$(FAIR_OBJECTS)' sh

all check check-long test-programs lint bench fuzz coverage dist install install-strip uninstall: configured
	@GNUMAKEFLAGS=--no-print-directory $(MAKE) -f $(srcdir)/Makefile srcdir=$(srcdir) do-$@

test: check

configured:
	@test -f config.mk || $(srcdir)/configure

# Several goals at once would otherwise build the same files side by side.
check check-long test-programs bench install install-strip: all

# The list of objects may have lost one.
deal build/unit build/fair build/quick build/faulty: objects.mk

do-all: deal
	@:

deal: build/src/main.o $(LIBRARY_OBJECTS)
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ build/src/main.o $(LIBRARY_OBJECTS) $(LDLIBS)

# Tests

build/unit: $(UNIT_OBJECTS)
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ $(UNIT_OBJECTS) $(LDLIBS) -lm

build/fair: $(FAIR_OBJECTS)
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ $(FAIR_OBJECTS) $(LDLIBS) -lm

build/quick: $(FUZZ_OBJECTS)
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ $(FUZZ_OBJECTS) $(LDLIBS) -lm

build/faulty: $(FAULTY_OBJECTS) build/tests/faults/faults.o
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ $(FAULTY_OBJECTS) build/tests/faults/faults.o $(LDLIBS)

build/replay: $(REPLAY_OBJECTS)
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ $(REPLAY_OBJECTS) $(LDLIBS) -lm

build/measure: build/tests/bench/measure.o
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ build/tests/bench/measure.o $(LDLIBS)

build/generate: build/tests/bench/generate.o
	$(BRIEF): link $@
	$(FULL)$(LINK) -o $@ build/tests/bench/generate.o $(LDLIBS)

do-test-programs: deal build/unit build/fair build/quick build/faulty build/replay
	@:

do-check: do-test-programs
	@$(SCRIPT) $(srcdir)/tests/run.sh $(TESTS)

do-check-long: do-test-programs
	@DEAL_TEST_LONG=1 $(SCRIPT) $(srcdir)/tests/run.sh $(TESTS)

do-bench: deal build/measure build/generate
	@$(SCRIPT) $(srcdir)/tests/bench/bench.sh $(JOBS)

do-lint do-fuzz do-coverage:
	@target=$@; $(SCRIPT) $(srcdir)/tests/$${target#do-}.sh

# Installing

BASH_COMPLETION = $(datadir)/bash-completion/completions/$(PROGRAM)
ZSH_COMPLETION = $(datadir)/zsh/site-functions/_$(PROGRAM)
FISH_COMPLETION = $(datadir)/fish/vendor_completions.d/$(PROGRAM).fish

# Calls the shell function `each` with a mode, a source and a destination.
INSTALLED = set -e; each 755 deal "$(bindir)/$(PROGRAM)"; \
    each 644 $(srcdir)/man/deal.1 "$(mandir)/man1/$(PROGRAM).1"; \
    each 644 $(srcdir)/man/deal-shard.5 "$(mandir)/man5/$(SHARD_PAGE).5"; \
    each 644 $(srcdir)/man/deal-formats.7 "$(mandir)/man7/$(FORMATS_PAGE).7"; \
    each 644 $(srcdir)/man/deal-methods.7 "$(mandir)/man7/$(METHODS_PAGE).7"; \
    each 644 $(srcdir)/src/completions/deal.bash "$(BASH_COMPLETION)"; \
    each 644 $(srcdir)/src/completions/deal.zsh "$(ZSH_COMPLETION)"; \
    each 644 $(srcdir)/src/completions/deal.fish "$(FISH_COMPLETION)"

# `locate DESTINATION` sets $to. Most shells leave the ~ of `make prefix=~/.local` as it is.
LOCATE = home() { case $$1 in '~' | '~/'*) to=$$HOME$${1\#?} ;; *) to=$$1 ;; esac; }; \
    locate() { home "$$1"; case $$to in /*) home "$(DESTDIR)$$to" ;; \
        *) echo "$$1 is not an absolute path" >&2; exit 2 ;; esac; }

# `renamed SOURCE` writes it with the installed names: in a page's references to the others, and as
# the command that a completion is for. The name of bash's function may have no punctuation.
RENAMED = renamed() { case $$1 in \
    *.[157]) sed 's/^\.Xr deal 1/.Xr $(PROGRAM) 1/; s/^\.Xr deal-shard 5/.Xr $(SHARD_PAGE) 5/; \
        s/^\.Xr deal-formats 7/.Xr $(FORMATS_PAGE) 7/; s/^\.Xr deal-methods 7/.Xr $(METHODS_PAGE) 7/' ;; \
    *.bash) word=_$$(echo $(PROGRAM) | tr .+- ___); \
        sed "s/^_deal()/$$word()/; s/ -F _deal deal/ -F $$word $(PROGRAM)/" ;; \
    *.zsh) sed '1s/compdef deal/compdef $(PROGRAM)/' ;; \
    *.fish) sed 's/^complete -c deal /complete -c $(PROGRAM) /' ;; \
    *) cat ;; \
    esac <"$$1"; }

# POSIX has no install(1).
do-install: deal
	$(BRIEF): install $(PROGRAM) under "$(DESTDIR)$(prefix)"
	$(FULL)$(LOCATE); $(RENAMED); umask 022; each() { locate "$$3"; mkdir -p "$${to%/*}"; rm -f "$$to"; \
	    renamed "$$2" >"$$to"; chmod "$$1" "$$to"; }; $(INSTALLED)

do-install-strip: do-install
	$(FULL)$(LOCATE); locate "$(bindir)/$(PROGRAM)"; $(STRIP) "$$to"

do-uninstall:
	$(BRIEF): remove $(PROGRAM) from "$(DESTDIR)$(prefix)"
	$(FULL)$(LOCATE); each() { locate "$$3"; rm -f "$$to"; }; $(INSTALLED)

# Git takes the order, the times, the owners and the modes from the commit, which no portable tar can.
# The settings here override those of the user's that would change the bytes.
do-dist:
	@test -e $(srcdir)/.git || { echo 'make dist packs a commit, so it needs a git clone' >&2; exit 1; }
	@cd $(srcdir) && git diff --quiet HEAD || echo 'make dist leaves out what is not committed' >&2
	mkdir -p build
	(cd $(srcdir) && git -c tar.umask=022 -c core.autocrlf=false -c core.eol=lf \
	    -c core.attributesFile=/dev/null archive --format=tar --prefix=deal-$(VERSION)/ HEAD) >build/dist.tar
	unset GZIP; gzip -9n <build/dist.tar >deal-$(VERSION).tar.gz
	rm build/dist.tar

clean:
	rm -rf deal build

distclean: clean
	rm -f config.mk objects.mk config.log deal-*.tar.gz

.PHONY: all configured check test check-long test-programs lint bench fuzz coverage dist install \
    install-strip uninstall clean distclean
