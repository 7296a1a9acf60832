# Set the CI/CD variable NERODE_GIT to the Git address of a copy of Nerode.
# In a course's own repository, write `lint` for `check`.
nerode:
  image: rust:1
  script:
    - cargo install --locked --git "${NERODE_GIT:?set the variable NERODE_GIT}" nerode
    - nerode check --junit nerode.xml
  artifacts:
    when: always
    reports:
      junit: nerode.xml
