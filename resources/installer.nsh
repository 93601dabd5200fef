# Puts the command in the Windows folder, which is on every PATH. NSIS would cut a long PATH short if it edited it.

!macro customInstall
  Push $0
  Push $1
  # A batch file is read in the console's code page, so the folder goes by its short name, which is ASCII.
  GetFullPathName /SHORT $1 "$INSTDIR\resources\bin"
  FileOpen $0 "$WINDIR\segysmith.cmd" w
  FileWrite $0 '@"$1\segysmith.cmd" %*$\r$\n'
  FileClose $0
  Pop $1
  Pop $0
!macroend

!macro customUnInstall
  Delete "$WINDIR\segysmith.cmd"
!macroend
