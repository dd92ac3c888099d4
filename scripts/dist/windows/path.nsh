; Puts the folder of the jme-studio command on the user's path, and takes it off again.
!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

; SIGN is + or -.
!macro changeUserPath SIGN
  ; A value that is too long for NSIS reads as empty, and writing that back would wipe the path. So its size is asked for first.
  System::Call 'advapi32::RegGetValueW(p 0x80000001, w "Environment", w "Path", i 0x1000FFFF, p 0, p 0, *i 0 r0) i'
  StrLen $1 "$INSTDIR;\bin"
  IntOp $0 $0 / 2
  IntOp $0 $0 + $1
  ${If} $0 < ${NSIS_MAX_STRLEN}
    ReadRegStr $0 HKCU Environment Path
    ${WordAdd} "$0" ";" "${SIGN}$INSTDIR\bin" $0
    WriteRegExpandStr HKCU Environment Path "$0"
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  ${ElseIf} "${SIGN}" == "+"
    MessageBox MB_OK "Your path is too long to be changed safely. For the jme-studio command, add $INSTDIR\bin to it yourself." /SD IDOK
  ${EndIf}
!macroend

!macro customInstall
  !insertmacro changeUserPath +
!macroend

!macro customUnInstall
  !insertmacro changeUserPath -
!macroend
