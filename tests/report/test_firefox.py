"""The page in Debian's Firefox, through Mozilla's Marionette, since Playwright drives only its own build."""

import base64
import io
import shutil

import numpy as np
import pytest
from PIL import Image

from tests.report.conftest import PAIR
from tests.report.test_browser import blue, gold

pytestmark = [pytest.mark.browser, pytest.mark.filterwarnings("ignore")]  # the driver leaves files for the collector


@pytest.fixture
def firefox(tmp_path):
    from marionette_driver.marionette import Marionette

    program = shutil.which("firefox-esr") or shutil.which("firefox")
    assert program, "install the package firefox-esr"
    driver = Marionette(bin=program, headless=True, gecko_log=str(tmp_path / "gecko.log"), workspace=str(tmp_path))
    driver.start_session()
    driver.timeout.implicit = 20
    yield driver
    driver.quit(in_app=False)
    driver.cleanup()


def drawn(firefox, selector):
    """What a canvas holds after the next frame, as red, green, blue and alpha."""
    script = """const [canvas, done] = arguments;
    requestAnimationFrame(() => requestAnimationFrame(() => done(canvas.toDataURL())))"""
    data = firefox.execute_async_script(script, [firefox.find_element("css selector", selector)])
    image = Image.open(io.BytesIO(base64.b64decode(data.partition(",")[2])))
    return np.moveaxis(np.array(image.convert("RGBA")), -1, 0).astype(int)


def test_it_draws_the_machine_and_its_steps_and_shows_a_part(firefox, project):
    report = project.build(PAIR)
    firefox.navigate((project.built / "report.html").as_uri())
    view = drawn(firefox, ".surface canvas")
    assert blue(view).sum() > 2000 and gold(view).sum() > 200
    firefox.find_element("css selector", "[name=part] [value=big]").click()
    assert firefox.find_element("css selector", ".card b").text == "big"
    firefox.execute_script("window.dispatchEvent(new Event('beforeprint'))")
    assert all(gold(drawn(firefox, f"[data-step='{step}']")).sum() > 100 for step in range(len(report["assembly"])))
