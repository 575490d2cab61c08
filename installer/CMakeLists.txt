set(application_id example.lunmark.Lunmark)

install(TARGETS lunmark lunmark-cli lunmark-lab)
# The programs look for the helper in ../libexec.
install(TARGETS lunmark-helper DESTINATION libexec)
install(FILES ${application_id}.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${application_id}.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES ../resources/lunmark.svg RENAME ${application_id}.svg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES man/lunmark.1 man/lunmark-cli.1 man/lunmark-lab.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME lunmark-cli DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completion.bash RENAME lunmark DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(PROGRAMS ../resources/lunmark-collect DESTINATION ${CMAKE_INSTALL_DATADIR}/lunmark)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lunmark PATTERN screenshots EXCLUDE)
install(FILES ../README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lunmark)

# The window finds its manual in the build tree as it does once installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/doc/lunmark)
foreach(part docs README.md)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${part} ${PROJECT_BINARY_DIR}/share/doc/lunmark/${part} SYMBOLIC)
endforeach()

# The policy names the helper's absolute path, and `cmake --install --prefix` tells that only now.
install(CODE "
  get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}\" ABSOLUTE)
  set(HELPER_DIRECTORY \"\${prefix}/libexec\")
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/example.lunmark.helper.policy.in\"
    \"${CMAKE_CURRENT_BINARY_DIR}/example.lunmark.helper.policy\" @ONLY)")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/example.lunmark.helper.policy
  DESTINATION ${CMAKE_INSTALL_DATADIR}/polkit-1/actions)
