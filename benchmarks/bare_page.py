"""The yardstick: a Streamlit page with only an editor and a table."""

import pandas as pd
import streamlit as st

st.title("Bare page")
readings = pd.DataFrame({"Tubería": ["PVC"] * 15, "Q": ["1,5"] * 15, "Δp": ["30,2"] * 15}, index=range(1, 16))
st.table(
    st.data_editor(
        readings,
        num_rows="dynamic",
        column_config={"_index": {"width": 28}},
        row_height=32,
        hide_index=False,
        height=262,
    )
)
