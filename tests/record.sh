#!/bin/sh
# record.sh LOG COMMAND...   runs one test program, and ends LOG with its three counts
# record.sh --total LOG...   adds the counts up, and fails if a test did
#
# A program reports "(N passed, N failed, N skipped)" at the end of a line. One that does not is a
# single test, judged by its exit status.
set -u

if [ "$1" = --total ]; then
    shift
    exec awk '
        { last[FILENAME] = $0 }
        END {
            for (file in last) {
                split(last[file], count)
                passed += count[1]; failed += count[2]; skipped += count[3]
                if (count[2] > 0) print "FAILED: see " file
            }
            printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
            exit failed > 0 || passed == 0
        }' "$@"
fi

log=$1
shift
mkdir -p "$(dirname "$log")"
start=$(date +%s)
timeout --foreground -k 10 "${TEST_TIMEOUT:-600}" "$@" </dev/null >"$log" 2>&1
status=$?
[ $status = 0 ] || printf '\n%s\n' "exit status $status" >>"$log"

read -r passed failed skipped <<COUNTS
$(sed -n 's/.*(\([0-9]*\) passed, \([0-9]*\) failed, \([0-9]*\) skipped)$/\1 \2 \3/p' "$log" |
    awk -v status=$status '
        { passed += $1; failed += $2; skipped += $3 }
        END { print NR ? passed : !status, failed ? failed : status != 0, skipped + 0 }')
COUNTS

name=$(echo "$log" | sed -E 's,^.*/(tests|docs)/,\1/,; s,\.log$,,')
seconds=$(($(date +%s) - start))
if [ "$failed" != 0 ]; then
    printf 'FAILED  %s\n%s\n' "$name" "$(tail -n 100 "$log")"
elif [ "$skipped" != 0 ]; then
    printf 'ok      %s (%s, %s s)\n%s\n' "$name" "$passed" $seconds "$(grep skipped "$log")"
else
    printf 'ok      %s (%s, %s s)\n' "$name" "$passed" $seconds
fi
printf '\n%s %s %s\n' "$passed" "$failed" "$skipped" >>"$log"
