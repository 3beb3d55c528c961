// A self-checking bench for example, with 100 vectors from clowc's software reference.
// It prints PASS, or stops with an error. To run it under Icarus:
//   iverilog -o bench example.v example_tb.v && vvp bench
// verilator lint_off TIMESCALEMOD
module example_tb;
  localparam INPUTS = 100, OUTPUTS = 100;

  reg [12-1:0] inputs [0:INPUTS-1];
  reg [3-1:0] outputs [0:OUTPUTS-1];
  integer sent = 0, received = 0, clock = 0;
  reg clk_i = 1'b0, rst_ni = 1'b0, valid_i = 1'b0, ready_i = 1'b0;
  reg [12-1:0] in_word = 0;
  wire [3-1:0] out_word;
  wire ready_o, valid_o;

  example dut (
    .a_i(in_word[11:0]),
    .det_o(out_word[2:0])
  );
  assign ready_o = ready_i;
  assign valid_o = valid_i;


  // Verilog-2005 cannot set an exit code. Icarus has a task for it, and others stop with an error.
  task fail;
`ifdef __ICARUS__
    $finish_and_return(1);
`else
    $stop;
`endif
  endtask

  always #5 clk_i = !clk_i;

  always @(posedge clk_i) begin
    clock <= clock + 1;
    rst_ni <= clock > 0;
    ready_i <= clock % 5 != 3;
    if (rst_ni && (!valid_i || ready_o)) begin
      valid_i <= sent < INPUTS;
      if (sent < INPUTS) in_word <= inputs[sent];
      if (sent < INPUTS) sent <= sent + 1;
    end
    if (rst_ni && valid_o && ready_i) begin
      if (out_word !== outputs[received]) begin
        $display("FAIL: output %0d differs from outputs[%0d] below", received, received);
        fail;
      end else if (received == OUTPUTS - 1) begin
        $display("PASS: %0d outputs agree with the reference", OUTPUTS);
        $finish;
      end
      received <= received + 1;
    end

    if (clock > 3200) begin
      $display("FAIL: only %0d outputs came", received);
      fail;
    end
  end

  initial begin
    inputs[0] = 12'h215;
    inputs[1] = 12'hfff;
    inputs[2] = 12'h201;
    inputs[3] = 12'h0;
    inputs[4] = 12'h108;
    inputs[5] = 12'he07;
    inputs[6] = 12'h9d1;
    inputs[7] = 12'h1f8;
    inputs[8] = 12'h95a;
    inputs[9] = 12'h857;
    inputs[10] = 12'h80;
    inputs[11] = 12'he07;
    inputs[12] = 12'hfff;
    inputs[13] = 12'h180;
    inputs[14] = 12'he27;
    inputs[15] = 12'ha80;
    inputs[16] = 12'h5ab;
    inputs[17] = 12'he38;
    inputs[18] = 12'h888;
    inputs[19] = 12'h66c;
    inputs[20] = 12'h328;
    inputs[21] = 12'h1f8;
    inputs[22] = 12'h418;
    inputs[23] = 12'he07;
    inputs[24] = 12'hd57;
    inputs[25] = 12'hfc7;
    inputs[26] = 12'hfff;
    inputs[27] = 12'h1be;
    inputs[28] = 12'h80;
    inputs[29] = 12'h406;
    inputs[30] = 12'hdf;
    inputs[31] = 12'h0;
    inputs[32] = 12'hf5e;
    inputs[33] = 12'h7b4;
    inputs[34] = 12'h3a7;
    inputs[35] = 12'he07;
    inputs[36] = 12'h18;
    inputs[37] = 12'h1d8;
    inputs[38] = 12'h38;
    inputs[39] = 12'hb57;
    inputs[40] = 12'hfff;
    inputs[41] = 12'h387;
    inputs[42] = 12'h40a;
    inputs[43] = 12'h36;
    inputs[44] = 12'h7b4;
    inputs[45] = 12'h38;
    inputs[46] = 12'h2eb;
    inputs[47] = 12'h924;
    inputs[48] = 12'ha1a;
    inputs[49] = 12'h16e;
    inputs[50] = 12'h0;
    inputs[51] = 12'h604;
    inputs[52] = 12'h28;
    inputs[53] = 12'he3f;
    inputs[54] = 12'h535;
    inputs[55] = 12'hf87;
    inputs[56] = 12'h77f;
    inputs[57] = 12'ha20;
    inputs[58] = 12'hbe2;
    inputs[59] = 12'h0;
    inputs[60] = 12'hb6e;
    inputs[61] = 12'hbab;
    inputs[62] = 12'h970;
    inputs[63] = 12'h1f8;
    inputs[64] = 12'h883;
    inputs[65] = 12'he06;
    inputs[66] = 12'h8;
    inputs[67] = 12'h1f8;
    inputs[68] = 12'hfff;
    inputs[69] = 12'hcd0;
    inputs[70] = 12'h80c;
    inputs[71] = 12'h0;
    inputs[72] = 12'hd8d;
    inputs[73] = 12'he00;
    inputs[74] = 12'h309;
    inputs[75] = 12'heb5;
    inputs[76] = 12'h8bb;
    inputs[77] = 12'h1f8;
    inputs[78] = 12'h41;
    inputs[79] = 12'h9b9;
    inputs[80] = 12'h18;
    inputs[81] = 12'hfc0;
    inputs[82] = 12'hfff;
    inputs[83] = 12'h347;
    inputs[84] = 12'h8e0;
    inputs[85] = 12'h0;
    inputs[86] = 12'h465;
    inputs[87] = 12'hfc0;
    inputs[88] = 12'hfba;
    inputs[89] = 12'h788;
    inputs[90] = 12'hd5;
    inputs[91] = 12'h1f8;
    inputs[92] = 12'h0;
    inputs[93] = 12'h201;
    inputs[94] = 12'he10;
    inputs[95] = 12'h3f;
    inputs[96] = 12'hfff;
    inputs[97] = 12'h7c9;
    inputs[98] = 12'h80;
    inputs[99] = 12'h90f;
    outputs[0] = 3'h5;
    outputs[1] = 3'h0;
    outputs[2] = 3'h1;
    outputs[3] = 3'h0;
    outputs[4] = 3'h3;
    outputs[5] = 3'h0;
    outputs[6] = 3'h4;
    outputs[7] = 3'h0;
    outputs[8] = 3'h0;
    outputs[9] = 3'h5;
    outputs[10] = 3'h0;
    outputs[11] = 3'h0;
    outputs[12] = 3'h0;
    outputs[13] = 3'h0;
    outputs[14] = 3'h0;
    outputs[15] = 3'h0;
    outputs[16] = 3'h4;
    outputs[17] = 3'h0;
    outputs[18] = 3'h5;
    outputs[19] = 3'h0;
    outputs[20] = 3'h1;
    outputs[21] = 3'h0;
    outputs[22] = 3'h0;
    outputs[23] = 3'h0;
    outputs[24] = 3'h4;
    outputs[25] = 3'h0;
    outputs[26] = 3'h0;
    outputs[27] = 3'h0;
    outputs[28] = 3'h0;
    outputs[29] = 3'h5;
    outputs[30] = 3'h5;
    outputs[31] = 3'h0;
    outputs[32] = 3'h6;
    outputs[33] = 3'h4;
    outputs[34] = 3'h4;
    outputs[35] = 3'h0;
    outputs[36] = 3'h0;
    outputs[37] = 3'h0;
    outputs[38] = 3'h0;
    outputs[39] = 3'h4;
    outputs[40] = 3'h0;
    outputs[41] = 3'h0;
    outputs[42] = 3'h4;
    outputs[43] = 3'h0;
    outputs[44] = 3'h4;
    outputs[45] = 3'h0;
    outputs[46] = 3'h2;
    outputs[47] = 3'h0;
    outputs[48] = 3'h3;
    outputs[49] = 3'h3;
    outputs[50] = 3'h0;
    outputs[51] = 3'h5;
    outputs[52] = 3'h0;
    outputs[53] = 3'h0;
    outputs[54] = 3'h0;
    outputs[55] = 3'h0;
    outputs[56] = 3'h0;
    outputs[57] = 3'h0;
    outputs[58] = 3'h3;
    outputs[59] = 3'h0;
    outputs[60] = 3'h5;
    outputs[61] = 3'h6;
    outputs[62] = 3'h5;
    outputs[63] = 3'h0;
    outputs[64] = 3'h5;
    outputs[65] = 3'h0;
    outputs[66] = 3'h0;
    outputs[67] = 3'h0;
    outputs[68] = 3'h0;
    outputs[69] = 3'h1;
    outputs[70] = 3'h2;
    outputs[71] = 3'h0;
    outputs[72] = 3'h3;
    outputs[73] = 3'h0;
    outputs[74] = 3'h4;
    outputs[75] = 3'h2;
    outputs[76] = 3'h5;
    outputs[77] = 3'h0;
    outputs[78] = 3'h0;
    outputs[79] = 3'h4;
    outputs[80] = 3'h0;
    outputs[81] = 3'h0;
    outputs[82] = 3'h0;
    outputs[83] = 3'h0;
    outputs[84] = 3'h2;
    outputs[85] = 3'h0;
    outputs[86] = 3'h6;
    outputs[87] = 3'h0;
    outputs[88] = 3'h0;
    outputs[89] = 3'h1;
    outputs[90] = 3'h1;
    outputs[91] = 3'h0;
    outputs[92] = 3'h0;
    outputs[93] = 3'h1;
    outputs[94] = 3'h0;
    outputs[95] = 3'h0;
    outputs[96] = 3'h0;
    outputs[97] = 3'h3;
    outputs[98] = 3'h0;
    outputs[99] = 3'h3;
  end
endmodule
// verilator lint_on TIMESCALEMOD
