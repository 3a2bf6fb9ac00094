' Showing a message, and what the macros say by themselves when Python cannot speak.
Option Explicit
Option Private Module

' Returns the button that was clicked.
Public Function CospSay(ByVal text As String, ByVal style As Long) As Long
    Dim title As String
    title = COSP_TITLE & ": " & ThisWorkbook.Name
    If CospOnTrial Then
        CospSay = CospOverhear(text, style)
        Exit Function
    End If
    #If Not Mac Then
        ' Calling Windows directly would get the workbook blocked where security rules forbid that in macros.
        If Not FitsMsgBox(text & title) Then
            On Error Resume Next
            CospSay = Application.Run(COSP_ADDIN & "WScript").Popup(text, 0, title, style + vbSystemModal)
            If Err.Number = 0 Then Exit Function
            On Error GoTo 0
        End If
    #End If
    CospSay = MsgBox(text, style, title)
End Function

' On Windows, MsgBox shows a question mark for each letter that the system's own alphabet lacks.
Private Function FitsMsgBox(ByVal text As String) As Boolean
    FitsMsgBox = (StrConv(StrConv(text, vbFromUnicode), vbUnicode) = text)
End Function

Public Sub CospShowHelp()
    CospSay "1. Import your talks or type them in, and fill in sessions and rooms. " & _
        "After changing tracks, sessions or rooms, click Update sheets." & vbLf & vbLf & _
        "2. Click Optimise. You can go on working; Stop keeps the best schedule so far." & vbLf & vbLf & _
        "3. Move talks on Low-level or tracks on High-level, and click Re-evaluate to see the cost. " & _
        "Pin holds what is agreed. Repair mends the schedule after a late change, and Tidy closes its holes." & vbLf & vbLf & _
        "4. Share makes the programme for other people." & vbLf & vbLf & _
        "The full guide is docs/guide.md in the cosp-xl folder. If a button fails, run cosp-xl doctor in a terminal.", _
        vbInformation
    If CospMissingLink() <> "" Then CospSay CospInstructions(CospMissingLink(), ""), vbInformation
End Sub

Public Function CospInstructions(ByVal cause As String, ByVal button As String) As String
    CospInstructions = cause & vbLf & vbLf & _
        "You can read and edit every tab without it, and send the workbook back to the organiser." & vbLf & vbLf & _
        "To use the buttons, install cosp-xl as docs/guide.md in its folder says, run cosp-xl setup in a terminal, " & _
        "and restart Excel." & WayRound("If cosp-xl is installed but Excel may not use it", button)
End Function

Public Sub CospExplainBlocked(ByVal button As String)
    CospSay "This computer does not let Excel start Python. The usual cause is Microsoft Defender's rule " & _
        """Block all Office applications from creating child processes"", which your IT department can lift." & _
        WayRound("Meanwhile", button), vbExclamation
End Sub

Public Sub CospApologise(ByVal cause As String, ByVal button As String)
    CospSay Trim$("The button could not do its work. " & cause) & vbLf & vbLf & _
        "Open a terminal and run cosp-xl doctor --excel. It says what to mend, and where the log is." & _
        WayRound("Meanwhile", button), vbExclamation
End Sub

' A paragraph with the command that does the button's job, if there is one.
Private Function WayRound(ByVal opening As String, ByVal button As String) As String
    Dim typed As String, place As String
    typed = CommandFor(button)
    If typed = "" Then Exit Function
    #If Mac Then
        place = "Terminal"
    #Else
        place = "PowerShell"
    #End If
    If InStr(ThisWorkbook.FullName, "://") > 0 Then place = place & ", in the workbook's folder"
    If typed Like "*[A-Z]" Then place = place & ", with your own choice for what is in capitals"
    WayRound = vbLf & vbLf & opening & ", this command does the same job. " & _
        "Save and close the workbook, and run it in " & place & ":" & vbLf & vbLf & "cosp-xl " & typed
End Function

Private Function CommandFor(ByVal button As String) As String
    Dim book As String, inPlace As String
    book = " " & Quoted(CospBeside(ThisWorkbook.Name))
    inPlace = book & " -o" & book
    Select Case button
        Case "check": CommandFor = button & book
        Case "import": CommandFor = button & inPlace & " FILE"
        Case "update": CommandFor = "update-sheets" & inPlace
        Case "optimise", "repair", "evaluate", "undo": CommandFor = button & inPlace
        Case "tidy": CommandFor = "repair" & inPlace & " --tidy"
        Case "pin-session", "pin-room", "pin-slot"
            CommandFor = "pin" & inPlace & " --keep " & Mid$(button, Len("pin-") + 1) & " --talk REFERENCE"
        Case "unpin", "suggest": CommandFor = button & inPlace & " --talk REFERENCE"
        Case "suggest-all": CommandFor = "suggest" & inPlace
        Case "apply": CommandFor = "suggest" & inPlace & " --talk REFERENCE --apply NUMBER"
        Case "committee": CommandFor = "evaluate" & inPlace & " --schedule FILE"
        Case "share-xlsx", "share-html", "share-ics", "share-csv", "share-frab", "share-cosplib"
            CommandFor = "export" & book & " --format " & Mid$(button, Len("share-") + 1) & _
                " -o " & Quoted(CospBeside(CospSharedName(button)))
    End Select
End Function

' Text that the shell takes to the letter. PowerShell counts curly apostrophes as quotes too.
Private Function Quoted(ByVal text As String) As String
    #If Mac Then
        text = Replace(text, "'", "'\''")
    #Else
        Dim mark As Variant
        For Each mark In Array("'", ChrW(8216), ChrW(8217), ChrW(8218), ChrW(8219))
            text = Replace(text, mark, mark & mark)
        Next
    #End If
    Quoted = "'" & text & "'"
End Function
