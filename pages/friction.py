from hidrocalc.ui.experiment_page import show_experiment

show_experiment("friction")
