"""Report a plugin's exception in one line."""

from collections.abc import Iterator
from contextlib import contextmanager

from girthbench.errors import InputError, PluginError
from girthbench.plugins import Plugin
from girthbench.support.failures import describe_failure


@contextmanager
def blaming(plugin: Plugin) -> Iterator[None]:
    """Turn whatever the plugin raises into a `PluginError` with the file and line."""
    try:
        yield
    except InputError:
        raise
    except PluginError as error:
        raise PluginError(f"{plugin.name} failed: {error}") from error
    except (Exception, SystemExit) as error:
        raise PluginError(f"{plugin.name} failed: {describe_failure(error)}") from error
