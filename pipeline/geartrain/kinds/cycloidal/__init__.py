"""The kind `cycloidal-drive`: lobed discs on an eccentric, which roll inside a ring of pins.

The input turns the quill, a printed shaft with six flats and a steel core. Each disc rides on a ball bearing round a
cam, which is an off-center sleeve on that quill. The output's pins stand through wide holes in the discs, between two
plates: the cage below and the cover above. Start reading at stage.py.
"""
