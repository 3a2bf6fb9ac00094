' The hands and eyes of "cosp-xl doctor --excel" (see cosp_xl/excel/trial), which uses them in a scratch copy only.
Option Explicit
Option Private Module

' While it is set, no dialog opens: messages are kept for Python, and every question is answered with Yes.
Public CospOnTrial As Boolean
Private messages As Collection
Private nextButton As String

Public Function CospTry(ByVal request As String, ByVal a As String, ByVal b As String) As String
    Dim cell As Object
    Select Case request
        Case "begin"
            CospOnTrial = True
            Set messages = New Collection
        Case "click"
            nextButton = a
            CospChosenFile = b
            CospWhenIdle "CospTrialClick"
        Case "message"
            If messages.Count = 0 Then Exit Function
            CospTry = messages(1)
            messages.Remove 1
        Case "select": Visit(a).Range(b).Select
        Case "minimise": ThisWorkbook.Windows(1).WindowState = IIf(a = "", xlNormal, xlMinimized)
        Case "frozen"
            Visit a
            If ActiveWindow.FreezePanes Then CospTry = ActiveWindow.SplitRow & "," & ActiveWindow.SplitColumn
        Case "fill"
            ' Late-bound, so that an Excel without DisplayFormat fails this request and still compiles the rest.
            Set cell = Visit(a).Range(b)
            CospTry = CStr(cell.DisplayFormat.Interior.Color)
        Case "pages": CospTry = Visit(a).PageSetup.Orientation & "," & Visit(a).PageSetup.FitToPagesWide
        Case "icon"
            #If Not Mac Then
                On Error Resume Next
                CospTry = TypeName(Application.CommandBars.GetImageMso(a, 16, 16))
            #End If
    End Select
End Function

Public Sub CospTrialClick()
    CospClick nextButton
End Sub

' Keeps a message, after its style and a space.
Public Function CospOverhear(ByVal text As String, ByVal style As Long) As Long
    messages.Add style & " " & text
    CospOverhear = IIf(style And vbYesNoCancel, vbYes, vbOK)
End Function

Private Function Visit(ByVal sheetName As String) As Worksheet
    ThisWorkbook.Activate
    ThisWorkbook.Worksheets(sheetName).Activate
    Set Visit = ThisWorkbook.Worksheets(sheetName)
End Function
