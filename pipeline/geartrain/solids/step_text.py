"""Text-level mends to the STEP files that OpenCascade writes."""

import re

_FILE_NAME = "FILE_NAME('','1970-01-01T00:00:00',(''),(''),'Open CASCADE','geartrain','');"


def string(text: str) -> str:
    """An ISO 10303-21 string literal."""

    def encoded(found: re.Match[str]) -> str:
        wide = max(found[0]) > "\uffff"
        return f"\\X{4 if wide else 2}\\{found[0].encode('utf-32-be' if wide else 'utf-16-be').hex().upper()}\\X0\\"

    return "'" + re.sub(r"[^ -~]+", encoded, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def without_stamps(text: str) -> str:
    """Remove the time of writing, and the count of products that this process has written."""
    text = re.sub(r"FILE_NAME\(.*?\);", _FILE_NAME, text, count=1, flags=re.DOTALL)
    counted = r"PRODUCT\(\s*'Open CASCADE STEP translator[^']*',\s*'[^']*',\s*'',\s*\(\s*(#\d+)\s*\)\s*\)"
    return re.sub(counted, r"PRODUCT('part','part','',(\1))", text)
