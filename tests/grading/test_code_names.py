import gc
import time
from concurrent.futures import ThreadPoolExecutor

from turbteach._grading.masters import code_names


def test_cells_can_be_read_in_several_threads_at_once():
    """Early releases of Python 3.11 fail if another thread parses while one collects garbage."""
    source = "\n".join(f"x{n} = f(g(h([a + b * {n}])))" for n in range(100))

    def let_another_thread_run(*_):
        time.sleep(0.001)

    gc.callbacks.append(let_another_thread_run)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(code_names.names_set, [source] * 20))
    finally:
        gc.callbacks.remove(let_another_thread_run)
    assert found == [{f"x{n}" for n in range(100)}] * 20
