"""Step 5: what people read.

``reports`` writes the tables, ``feedback`` and ``class_page``. ``marking`` answers the page on which a
lecturer marks, and ``marking_server`` shows it. Students' text reaches a page only through ``markup``.
"""
