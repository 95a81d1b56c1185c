"""Content-addressed storage of stages and files, shared by all specs and safe to move or delete.

Each thing in the cache is filed under a key, which is a hash: a short fingerprint of all that the thing was made
from. If any of that changes, so does the key, and the thing is made again.

- A stage's outlines and meshing check are keyed by the sizes of its teeth, with all defaults filled in, and by the
  printer's `epsilon` and `sampler`.
- A part's files, its overhangs, its measures and its coarse mesh are keyed by the part's whole description.
- A plate is keyed by the names, descriptions and places of the parts on it.
- The record of a whole build is keyed by the spec's bytes and file name, `--formats` and `--strict`.

Every key also covers geartrain's own files, the Python version and the libraries' versions. Comments, the order of
the spec's keys and the way that you spell a value are not covered, so changing them rebuilds no part. Changing one
stage's teeth rebuilds that stage and its parts, and any part of the frame that must move or grow. Equal parts are
built once. The same spec always gives the same bytes, whether it was built all at once or through a series of edits.

Outputs are checked against their hashes on every build, and restored if they are missing or altered. cadquery, the
library that writes STEP files, is slow to load. It is started only for a file that the cache lacks, or in advance
when the cache is empty or under `--watch`. A build whose spec has the very same bytes as before is answered from the
record of that build, without working anything out again.

The cache holds only data, with a checksum for each entry, and no paths. You can move the folder, share it through
`--cache-dir`, or delete it at any time. An entry that is damaged, or that another version wrote, is simply made
again. The checksum guards against accidents, not against someone who can write to the cache.

Nothing that goes wrong loses a good build or leaves a false one.

- After a wrong spec, the last build stays as it was.
- After a failed check, the reports and drawings are written, and earlier parts are deleted.
- A full or read-only disk gives exit code 3. New files are written aside first, so the last build stays.
- After a kill or Ctrl-C, no half-written file has a final name. Reports are removed before any other file changes, and
  come back last. Workers and helpers end with the build.
- On Windows, a file that is open in another program gives exit code 3, with its name. The folder then has no report
  until the next build.
- If a worker dies, which is a process that writes STEP files, the exit code is 3 and its part is named.
- Two builds at once take turns to write their files, by means of the file `.lock` in the build folder.

Each output folder has a record of the files written there, `.geartrain.json`. `build` and `clean` delete only those.
"""
