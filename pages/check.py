from hidrocalc.ui.check_page import show_check

show_check()
