' What Python asks of Excel beyond reading and writing cells. The other side is cosp_xl/excel/bridge.py.
Option Explicit
Option Private Module

Public Const COSP_TRANSFER As String = "cosp-xl transfer"

Private watcher As CospWatcher
Private job As String
Private replies As Collection

' Answers "+" and the result, or "-" and what went wrong: never an error box.
Public Function CospServe(ByVal request As String, Optional ByVal a As String, Optional ByVal b As String, _
        Optional ByVal c As String, Optional ByVal d As String, Optional ByVal e As String) As String
    Dim answer As String
    On Error GoTo Failed
    If request <> "trial" Then CospHeard = True
    Select Case request
        Case "protocol": answer = CStr(COSP_PROTOCOL)
        Case "path": answer = ThisWorkbook.FullName
        Case "file": answer = CospChosenFile
        Case "job": answer = job
        Case "remember": job = a
        Case "edits": answer = CospWatching().EditStamp()
        Case "selection": answer = SelectedCells()
        Case "protected": answer = ProtectedSheets()
        Case "day-zero": answer = IIf(ThisWorkbook.Date1904, "1904-01-01", "1899-12-30")
        Case "size": answer = CospSize(ThisWorkbook.Worksheets(a))
        Case "errors": answer = CospErrors(ThisWorkbook.Worksheets(a).Range(b))
        Case "merged": answer = CospMerged(ThisWorkbook.Worksheets(a).Range(b))
        Case "formulas": If CospAny(ThisWorkbook.Worksheets(a).Range(b).HasFormula) Then answer = "some"
        Case "transfer": CospPrepareTransfer
        Case "draw": If b = CospWatching().EditStamp() Then CospDraw a Else answer = "edited"
        Case "reply": CospReply a, CLng(b), c, d, e
        Case "trial": answer = CospTry(a, b, c)
        Case Else: Err.Raise 5, , "This workbook's macros do not know the request " & request & "."
    End Select
    CospServe = "+" & answer
    Exit Function
Failed:
    CospServe = "-" & Err.Description
End Function

Public Function CospWatching() As CospWatcher
    If watcher Is Nothing Then Set watcher = New CospWatcher
    Set CospWatching = watcher
End Function

' The sheet's name and the address of each selected area, separated by "/", which no sheet's name holds.
Private Function SelectedCells() As String
    Dim area As Range
    If Not ActiveWorkbook Is ThisWorkbook Then Exit Function
    If TypeName(Selection) <> "Range" Then Exit Function
    SelectedCells = ActiveSheet.Name
    For Each area In Selection.Areas
        SelectedCells = SelectedCells & "/" & CospCorners(area)
    Next
End Function

' "locked" or "open" for the list of sheets, then the names of the protected ones.
Private Function ProtectedSheets() As String
    Dim sheet As Worksheet
    ProtectedSheets = IIf(ThisWorkbook.ProtectStructure, "locked", "open")
    For Each sheet In ThisWorkbook.Worksheets
        If sheet.ProtectContents Then ProtectedSheets = ProtectedSheets & "/" & sheet.Name
    Next
End Function

' Show a message once Python's call has returned, for a Mac gives up on a call that waits for a person.
' With buttons to press for Yes and No it is a question. Afterwards the named sheet comes to the front.
Public Sub CospReply(ByVal text As String, ByVal style As Long, ByVal ifYes As String, ByVal ifNo As String, _
        ByVal sheetName As String)
    If replies Is Nothing Then Set replies = New Collection
    replies.Add Array(text, style, ifYes, ifNo, sheetName)
    CospWhenIdle "CospShow"
End Sub

Public Sub CospWhenIdle(ByVal macro As String)
    Application.OnTime Now, "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & macro
End Sub

Public Sub CospShow()
    Dim reply As Variant, answer As Long
    If replies Is Nothing Then Exit Sub
    Do While replies.Count > 0
        reply = replies(1)
        replies.Remove 1
        answer = vbOK
        If reply(0) <> "" Then answer = CospSay(reply(0), reply(1))
        If reply(4) <> "" Then BringForward reply(4)
        If answer = vbYes And reply(2) <> "" Then CospPress reply(2)
        If answer = vbNo And reply(3) <> "" Then CospPress reply(3)
    Loop
End Sub

Private Sub BringForward(ByVal sheetName As String)
    On Error Resume Next
    If ActiveWorkbook Is ThisWorkbook Then ThisWorkbook.Worksheets(sheetName).Activate
End Sub
