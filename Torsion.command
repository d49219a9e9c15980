#!/bin/sh
# A double click on a Mac starts Torsion, and opens it in the browser.
cd "$(dirname "$0")" || exit
PATH="$PATH:/opt/homebrew/bin:/usr/local/bin"
for python in python3 python3.14 python3.13 python3.12 python3.11; do  # the system's own python3 is too old
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        exec "$python" run.py --open "$@"
    fi
done
echo "Установите Python 3.11 или новее. Install Python 3.11 or later: https://www.python.org/downloads/"
exit 1
