' Counts edits and recalculations, so that Python can tell whether what it has read still holds.
Option Explicit

Private WithEvents book As Workbook
Private born As String
Private edits As Long
Private calculations As Long
Private lastUse As Double

Private Sub Class_Initialize()
    Set book = ThisWorkbook
    born = CStr(CLng(Timer * 100))
End Sub

Private Sub book_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    If Sh.Name <> COSP_TRANSFER Then NoteEdit
End Sub

Private Sub book_SheetCalculate(ByVal Sh As Object)
    calculations = calculations + 1
End Sub

Public Sub NoteEdit()
    edits = edits + 1
End Sub

Public Function EditStamp() As String
    EditStamp = born & " " & edits
End Function

' The same for all the cells of one recalculation. A pause also ends one, in case events are switched off.
Public Function CalculationStamp() As String
    If Abs(Timer - lastUse) > 1 Then calculations = calculations + 1
    CalculationStamp = EditStamp() & " " & calculations
End Function

Public Sub NoteUse()
    lastUse = Timer
End Sub
