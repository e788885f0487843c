from vrsp_desktop.cli.progress_bar import progress_bar as counter

__all__ = ["counter"]
