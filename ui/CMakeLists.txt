lunmark_layer(ui lunmark_workspace Qt6::Widgets Qt6::Svg qt6keychain)
set_target_properties(lunmark_ui PROPERTIES AUTOMOC ON)
qt_add_resources(lunmark_ui icons BASE ../resources PREFIX / FILES ../resources/icons.svg ../resources/lunmark.svg)
lunmark_precompile(lunmark_ui <QComboBox> <QDialog> <QFormLayout> <QLabel> <QLineEdit> <QPlainTextEdit> <QProcess>
  <QPushButton> <QTableView>)
