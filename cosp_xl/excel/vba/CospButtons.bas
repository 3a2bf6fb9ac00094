' What a click does: find Python, and hand it the name of the button.
' Saved workbooks keep this code, so it holds no knowledge of scheduling.
Option Explicit
Option Private Module

Public Const COSP_PROTOCOL As Long = 1
Public Const COSP_TITLE As String = "cosp-xl"
Public Const COSP_ADDIN As String = "xlwings.xlam!"
Private Const PERMISSION_DENIED As Long = 70

Public CospChosenFile As String
Public CospHeard As Boolean
Private started As Boolean

' The ribbon's only callback.
Public Sub CospButton(control As Object)
    CospClick control.Tag
End Sub

' The button on the Start tab.
Public Sub CospStartImport()
    CospClick "import"
End Sub

Public Sub CospClick(ByVal button As String)
    On Error GoTo Failed
    If button = "help" Then
        CospShowHelp
    ElseIf Ready(button) Then
        If ChooseFile(button) Then CospPress button
    End If
    Exit Sub
Failed:
    CospApologise "", button
End Sub

' The command holds only our own words. Python asks for anything that the organiser typed or chose.
Public Sub CospPress(ByVal button As String)
    On Error GoTo Failed
    If button = "" Or button Like "*[!a-z-]*" Then
        CospApologise "There is no such button.", ""
        Exit Sub
    End If
    ThisWorkbook.Activate
    CospHeard = False
    ' Without cosp_xl, it falls to this command to keep xlwings from killing other Excels as Python ends.
    Application.Run COSP_ADDIN & "RunPython", "import importlib.util, xlwings; " & _
        "importlib.import_module('cosp_xl.excel.macros').press(" & COSP_PROTOCOL & ", '" & button & "') " & _
        "if importlib.util.find_spec('cosp_xl') else (setattr(type(xlwings.apps.impl), 'cleanup', list), " & _
        "xlwings.Book.caller().app.macro('CospExplainMissing')())"
    #If Not Mac Then
        ' Only Windows waits for Python.
        If Not CospHeard Then CospApologise "Python did not answer.", button
    #End If
    Exit Sub
Failed:
    If Err.Number = PERMISSION_DENIED Then CospExplainBlocked button Else CospApologise "", button
End Sub

Public Sub CospExplainMissing()
    CospHeard = True
    CospReply CospInstructions("The Python that Excel uses does not have cosp-xl.", ""), vbExclamation, "", "", ""
End Sub

' Which link from Excel to Python is missing, or "".
Public Function CospMissingLink() As String
    Dim interpreter As String
    On Error GoTo NoAddIn
    #If Mac Then
        interpreter = Application.Run(COSP_ADDIN & "GetConfig", "INTERPRETER_MAC", "")
    #Else
        interpreter = Application.Run(COSP_ADDIN & "GetConfig", "INTERPRETER_WIN", "")
        If interpreter <> "" Then
            If Not Application.Run(COSP_ADDIN & "FileExists", interpreter) Then interpreter = ""
        End If
    #End If
    If interpreter = "" Then CospMissingLink = "Excel cannot find Python on this computer."
    Exit Function
NoAddIn:
    CospMissingLink = "This button needs Python and the xlwings add-in, and this Excel does not have the add-in."
End Function

Private Function Ready(ByVal button As String) As Boolean
    Dim missing As String, symbol As String
    missing = CospMissingLink()
    symbol = AwkwardSymbol()
    If missing <> "" Then
        CospSay CospInstructions(missing, button), vbInformation
    ElseIf symbol <> "" Then
        CospSay "Python cannot be started for a workbook with the symbol " & symbol & " in its name or folder." & _
            vbLf & vbLf & "Save it under a name without that symbol, and click again.", vbExclamation
    Else
        Ready = PythonStarts(button)
    End If
End Function

' An error inside the add-in would show as VBA's own box, so Windows is first asked here, until it has once agreed.
Private Function PythonStarts(ByVal button As String) As Boolean
    #If Mac Then
        started = True
    #Else
        Dim host As Object, interpreter As String
        If Not started Then
            Set host = Application.Run(COSP_ADDIN & "WScript")
            interpreter = Application.Run(COSP_ADDIN & "GetConfig", "INTERPRETER_WIN", "")
            On Error GoTo Blocked
            started = (host.Run("""" & interpreter & """ -V", 0, True) = 0)
            On Error GoTo 0
            If Not started Then CospSay CospInstructions("Excel's Python no longer starts.", ""), vbExclamation
        End If
    #End If
    PythonStarts = started
    Exit Function
Blocked:
    CospExplainBlocked button
End Function

' The add-in puts the workbook's name and folder on a command line, where some symbols have a meaning.
Private Function AwkwardSymbol() As String
    If InStr(ThisWorkbook.Name, "=") > 0 Then AwkwardSymbol = "="
    #If Mac Then
        Dim symbol As Variant
        For Each symbol In Array("""", "$", "`", "|", "\")
            If InStr(ThisWorkbook.FullName, symbol) > 0 Then AwkwardSymbol = symbol
        Next
    #End If
End Function

' False if the button needs a file and the organiser cancels.
Private Function ChooseFile(ByVal button As String) As Boolean
    Dim chosen As Variant
    chosen = ""
    If CospOnTrial Then
        chosen = CospChosenFile
    ElseIf button = "committee" Then
        chosen = FileToOpen("Workbooks,*.xlsx;*.xlsm;*.ods", "The copy that came back")
    ElseIf button = "import" Then
        chosen = FileToOpen("Exports,*.csv;*.tsv;*.txt;*.xlsx;*.xls;*.ods;*.json;*.xml,All files,*.*", "The export")
    ElseIf button Like "share-*" Then
        chosen = FileToSave(CospSharedName(button))
    End If
    ChooseFile = (VarType(chosen) = vbString)
    If ChooseFile Then CospChosenFile = chosen
End Function

' The name proposed for what a Share button writes.
Public Function CospSharedName(ByVal button As String) As String
    Dim stem As String
    stem = ThisWorkbook.Name
    If InStrRev(stem, ".") > 1 Then stem = Left$(stem, InStrRev(stem, ".") - 1)
    Select Case button
        Case "share-xlsx": CospSharedName = stem & "-schedule.xlsx"
        Case "share-frab": CospSharedName = stem & "-frab.xml"
        Case "share-cosplib": CospSharedName = stem & "-solution.xlsx"
        Case Else: CospSharedName = stem & "-programme." & Mid$(button, Len("share-") + 1)
    End Select
End Function

' A file's name with the workbook's folder before it, unless that is a web address.
Public Function CospBeside(ByVal fileName As String) As String
    CospBeside = fileName
    If InStr(ThisWorkbook.FullName, "://") = 0 Then
        CospBeside = Left$(ThisWorkbook.FullName, Len(ThisWorkbook.FullName) - Len(ThisWorkbook.Name)) & fileName
    End If
End Function

' A Mac's file dialogs do not take Windows' filters.
Private Function FileToOpen(ByVal kinds As String, ByVal title As String) As Variant
    #If Mac Then
        FileToOpen = Application.GetOpenFilename()
    #Else
        FileToOpen = Application.GetOpenFilename(kinds, 1, title)
    #End If
End Function

Private Function FileToSave(ByVal proposal As String) As Variant
    #If Mac Then
        FileToSave = Application.GetSaveAsFilename(proposal)
    #Else
        Dim extension As String
        extension = Mid$(proposal, InStrRev(proposal, ".") + 1)
        FileToSave = Application.GetSaveAsFilename(CospBeside(proposal), UCase$(extension) & " file,*." & extension)
    #End If
End Function
