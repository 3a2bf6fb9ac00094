' Functions for the organiser's own sheets. xlwings offers them on Windows only.
Option Explicit

' The add-in starts a Python by the settings of whichever workbook is in front, so the first one is kept.
Private python As Object

' The score of the schedule in the grids: the total, or one rule's cost.
Public Function COSP_SCORE(Optional ByVal rule As Variant = "") As Variant
    COSP_SCORE = Ask("score", rule, "")
End Function

' A talk's session, room and time, or one part: "session", "room", "slot", "start" or "end".
Public Function COSP_WHERE(ByVal reference As Variant, Optional ByVal part As Variant = "") As Variant
    COSP_WHERE = Ask("where", reference, part)
End Function

' When a talk starts on its presenter's clock, as a date and time.
Public Function COSP_LOCAL_TIME(ByVal reference As Variant) As Variant
    COSP_LOCAL_TIME = Ask("local-time", reference, "")
End Function

Private Function Ask(ByVal question As String, ByVal first As Variant, ByVal second As Variant) As Variant
    ' The answer depends on a dozen sheets, none of which is an argument.
    Application.Volatile
    #If Mac Then
        Ask = "cosp-xl: this function works on Windows only."
    #Else
        Dim arguments As Variant, attempt As Long
        arguments = Array(COSP_PROTOCOL, CospWatching().CalculationStamp(), question, Plain(first), Plain(second))
        On Error Resume Next
        ' Twice, for the Python that was kept may have ended.
        For attempt = IIf(python Is Nothing, 2, 1) To 2
            Err.Clear
            If attempt = 2 Then Set python = Application.Run(COSP_ADDIN & "XLPy")
            Ask = python.CallUDF("cosp_xl.excel.functions", "answer", arguments, ThisWorkbook, Application.Caller)
            If Err.Number = 0 Then
                CospWatching().NoteUse
                Exit Function
            End If
            Set python = Nothing
        Next
        Ask = "cosp-xl: this function needs Python. Click Help on the cosp-xl ribbon."
    #End If
End Function

' A cell's value rather than the cell. Numbers stay numbers, for CStr would write them in the user's language.
Private Function Plain(ByVal argument As Variant) As Variant
    If IsObject(argument) Then Plain = argument.Cells(1, 1).Value2 Else Plain = argument
    If IsError(Plain) Or IsArray(Plain) Or IsEmpty(Plain) Then Plain = ""
End Function
