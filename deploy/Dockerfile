# From the project's folder: docker build -f deploy/Dockerfile -t hidrocalc .
FROM python:3.11-slim
WORKDIR /source
COPY pyproject.toml requirements.txt README.md app.py ./
COPY hidrocalc hidrocalc
COPY pages pages
COPY data data
COPY .streamlit .streamlit
RUN pip install --no-cache-dir . && useradd --create-home hidrocalc
USER hidrocalc
WORKDIR /home/hidrocalc
EXPOSE 8501
CMD ["hidrocalc", "--lan", "--no-browser"]
