usage:
  mandatory-flags:
    desc: Install the package first (`pip install .`), as the scripts import its library.
    flags: --cores 2
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
