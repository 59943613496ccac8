"""A JupyterHub for one class on one machine. See hub.md."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821
IDLE_KERNEL, IDLE_SERVER = 1800, 3600  # seconds

# Only the accounts in class.txt, beside this file, may log in. The machine checks their passwords.
names = Path(__file__).with_name("class.txt").read_text(encoding="utf-8-sig").split()
c.Authenticator.allowed_users = set(names)
c.Authenticator.allow_all = c.Authenticator.allow_existing_users = False
# Passwords pass through it, so put your HTTPS server in front.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Each student's server. It starts even if the copy fails, so that a full disk can be cleared.
start = 'turbteach init ~/turbteach-course; exec jupyterhub-singleuser "$@"'
c.Spawner.cmd = ["sh", "-c", start, "sh"]
c.Spawner.default_url = "/lab/tree/turbteach-course/notebooks/00-start-here.ipynb"
c.Spawner.http_timeout = 300  # a class logs in all at once
c.Spawner.args = [
    f"--MappingKernelManager.cull_idle_timeout={IDLE_KERNEL}",
    f"--MappingKernelManager.cull_interval={IDLE_KERNEL // 6}",
    "--MappingKernelManager.cull_connected=True",
    # Quicker sliders.
    "--ServerApp.kernel_websocket_connection_class=turbteach._commands.kernel_connection.Prompt",
]

# Idle servers stop too.
culler = [sys.executable, "-m", "jupyterhub_idle_culler", f"--timeout={IDLE_SERVER}"]
scopes = ["list:users", "read:users:activity", "read:servers", "delete:servers"]
c.JupyterHub.services = [{"name": "culler", "command": culler}]
c.JupyterHub.load_roles = [{"name": "culler", "scopes": scopes, "services": ["culler"]}]
