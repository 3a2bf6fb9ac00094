' What a click does: find Python, and hand it the name of the button.
' Saved workbooks keep this code, so it holds no knowledge of scheduling.
Option Explicit
Option Private Module

Public Const COSP_PROTOCOL As Long = 1
Public Const COSP_TITLE As String = "cosp-xl"
Public Const COSP_ADDIN As String = "xlwings.xlam!"

Public CospChosenFile As String
Public CospHeard As Boolean

' The ribbon's only callback.
Public Sub CospButton(control As Object)
    On Error GoTo Failed
    If control.Tag = "help" Then
        ShowHelp
    ElseIf Ready() Then
        If ChooseFile(control.Tag) Then CospPress control.Tag
    End If
    Exit Sub
Failed:
    Apologise Err.Description
End Sub

' The command holds only our own words. Python asks for anything that the organiser typed or chose.
Public Sub CospPress(ByVal button As String)
    On Error GoTo Failed
    If button = "" Or button Like "*[!a-z-]*" Then Err.Raise 5, , "There is no such button."
    ThisWorkbook.Activate
    CospHeard = False
    Application.Run COSP_ADDIN & "RunPython", "import importlib.util, xlwings; " & _
        "importlib.import_module('cosp_xl.excel.macros').press(" & COSP_PROTOCOL & ", '" & button & "') " & _
        "if importlib.util.find_spec('cosp_xl') else xlwings.Book.caller().app.macro('CospExplainMissing')()"
    #If Not Mac Then
        ' Only Windows waits for Python.
        If Not CospHeard Then Apologise "Python did not answer."
    #End If
    Exit Sub
Failed:
    Apologise Err.Description
End Sub

Public Sub CospExplainMissing()
    CospHeard = True
    CospReply Instructions("The Python that Excel uses does not have cosp-xl."), vbExclamation, "", "", ""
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

Private Function Ready() As Boolean
    Dim missing As String, symbol As String
    missing = CospMissingLink()
    symbol = AwkwardSymbol()
    If missing <> "" Then
        MsgBox Instructions(missing), vbInformation, COSP_TITLE
    ElseIf symbol <> "" Then
        MsgBox "Python cannot be started for a workbook with the symbol " & symbol & " in its name or folder." & _
            vbLf & vbLf & "Save it under a name without that symbol, and click again.", vbExclamation, COSP_TITLE
    Else
        Ready = True
    End If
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
    Select Case button
        Case "committee": chosen = FileToOpen()
        Case "share-xlsx": chosen = FileToSave("schedule", "xlsx")
        Case "share-html": chosen = FileToSave("programme", "html")
        Case "share-ics": chosen = FileToSave("programme", "ics")
        Case "share-csv": chosen = FileToSave("programme", "csv")
        Case "share-frab": chosen = FileToSave("frab", "xml")
        Case "share-cosplib": chosen = FileToSave("solution", "xlsx")
    End Select
    ChooseFile = (VarType(chosen) = vbString)
    If ChooseFile Then CospChosenFile = chosen
End Function

' A Mac's file dialogs do not take Windows' filters.
Private Function FileToOpen() As Variant
    #If Mac Then
        FileToOpen = Application.GetOpenFilename()
    #Else
        FileToOpen = Application.GetOpenFilename("Workbooks,*.xlsx;*.xlsm;*.ods", 1, "The copy that came back")
    #End If
End Function

Private Function FileToSave(ByVal ending As String, ByVal extension As String) As Variant
    Dim proposal As String
    proposal = ThisWorkbook.Name
    If InStrRev(proposal, ".") > 1 Then proposal = Left$(proposal, InStrRev(proposal, ".") - 1)
    proposal = proposal & "-" & ending & "." & extension
    #If Mac Then
        FileToSave = Application.GetSaveAsFilename(proposal)
    #Else
        If ThisWorkbook.Path <> "" And InStr(ThisWorkbook.Path, "://") = 0 Then
            proposal = ThisWorkbook.Path & "\" & proposal
        End If
        FileToSave = Application.GetSaveAsFilename(proposal, UCase$(extension) & " file,*." & extension)
    #End If
End Function

Private Sub ShowHelp()
    MsgBox "1. Fill in submissions, tracks, sessions and rooms. " & _
        "After changing tracks, sessions or rooms, click Update sheets." & vbLf & vbLf & _
        "2. Click Optimise. You can go on working; Stop keeps the best schedule so far." & vbLf & vbLf & _
        "3. Move talks on Low-level or tracks on High-level, and click Re-evaluate to see the cost. " & _
        "Pin holds what is agreed. Repair mends the schedule after a late change." & vbLf & vbLf & _
        "4. Share makes the programme for other people." & vbLf & vbLf & _
        "The full guide is docs/guide.md in the cosp-xl folder. If a button fails, run cosp-xl doctor in a terminal.", _
        vbInformation, COSP_TITLE
    If CospMissingLink() <> "" Then MsgBox Instructions(CospMissingLink()), vbInformation, COSP_TITLE
End Sub

Private Function Instructions(ByVal cause As String) As String
    Instructions = cause & vbLf & vbLf & _
        "You can read and edit every tab without it, and send the workbook back to the organiser." & vbLf & vbLf & _
        "To use the buttons, install Python 3.11 or later from python.org. Then open a terminal in the " & _
        "cosp-xl folder, run these two commands (on a Mac, with python3), and restart Excel:" & vbLf & vbLf & _
        "    python -m pip install ." & vbLf & "    python -m cosp_xl setup"
End Function

Private Sub Apologise(ByVal cause As String)
    MsgBox "The button could not do its work. " & cause & vbLf & vbLf & _
        "Open a terminal and run cosp-xl doctor. It says what to mend, and where the log is.", vbExclamation, COSP_TITLE
End Sub
