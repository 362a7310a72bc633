- id: subtree-lens
  name: Subtree Lens
  description: Fails a commit for the broken links, drift and stale translations that it brings.
  language: node
  entry: subtree-lens check --since HEAD
  # The folders to check. A finding may show in a file that the commit does not touch, so no names are passed.
  args: [.]
  pass_filenames: false
  # A commit that only deletes files can break links too.
  always_run: true
  # An unfinished edit is information, which a hook that passes would not show.
  verbose: true
