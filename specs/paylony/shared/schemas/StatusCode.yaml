type: string
description: A result code that Paylony documents. `00` is a success.
enum: ['00', '01', '02', '03', '04', '05', '06', '07', '09', '10', '11', '12', '13', '14', '15', '16', '17',
  '18', '19', '20', '21', '22', '23', '24', '25', '96', '98', '99', '100']
x-evidence:
  level: documented
  source: Paylony's API guide.
