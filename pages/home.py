from hidrocalc.ui.home_page import show_home

show_home()
