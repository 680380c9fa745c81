from hidrocalc.ui.rigs_page import show_rigs

show_rigs()
